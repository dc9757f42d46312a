title: Small sample bimodal
order: 11
n: 60
components:
  - {distribution: normal, mean: -2, sd: 0.5, weight: 0.5}
  - {distribution: normal, mean: 2, sd: 0.5, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 1.823, h_crit_sd: 0.044, cv_percent: 2.41, n_modes: 2}
  crossvalidation: {h_crit: 1.8608, modetest_p: 0.000, nmodes: 2}
  gmm: {h_crit: 1.8430, n_modes: 2, bic_k: 2, aic_k: 2}
