title: Unequal variance
n: 400
components:
  - {distribution: normal, mean: -2, sd: 0.6, weight: 0.5}
  - {distribution: normal, mean: 2, sd: 0.2, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 1.736, h_crit_sd: 0.027, cv_percent: 1.57, n_modes: 2}
  crossvalidation: {h_crit: 1.7849, modetest_p: 0.000, nmodes: 2}
  gmm: {h_crit: 1.7802, n_modes: 2, bic_k: 2, aic_k: 2}
