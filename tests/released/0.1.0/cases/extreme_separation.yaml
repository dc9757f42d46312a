title: Extreme separation
n: 400
components:
  - {distribution: normal, mean: -5, sd: 0.5, weight: 0.5}
  - {distribution: normal, mean: 5, sd: 0.5, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 4.682, h_crit_sd: 0.026, cv_percent: 0.55, n_modes: 2}
  crossvalidation: {h_crit: 4.6987, modetest_p: 0.000, nmodes: 2}
