title: Well-separated equal variance
order: 1
n: 400
components:
  - {distribution: normal, mean: -2, sd: 0.3, weight: 0.5}
  - {distribution: normal, mean: 2, sd: 0.3, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 1.857, h_crit_sd: 0.015, cv_percent: 0.81, n_modes: 2}
  crossvalidation: {h_crit: 1.8650, modetest_p: 0.000, nmodes: 2}
  gmm: {h_crit: 1.8791, n_modes: 2, bic_k: 2, aic_k: 2}
