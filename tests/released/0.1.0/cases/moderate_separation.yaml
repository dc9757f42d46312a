title: Moderate separation
n: 500
components:
  - {distribution: normal, mean: -1, sd: 0.5, weight: 0.5}
  - {distribution: normal, mean: 1.5, sd: 0.5, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 1.047, h_crit_sd: 0.028, cv_percent: 2.69, n_modes: 2}
  crossvalidation: {h_crit: 1.0964, modetest_p: 0.000, nmodes: 2}
