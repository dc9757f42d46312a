title: Skewed bimodal
order: 8
n: 500
components:
  - {distribution: normal, mean: -1.5, sd: 0.4, weight: 0.7}
  - {distribution: normal, mean: 2, sd: 0.6, weight: 0.3}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 1.144, h_crit_sd: 0.023, cv_percent: 2.01, n_modes: 2}
  crossvalidation: {h_crit: 1.1417, modetest_p: 0.000, nmodes: 2}
