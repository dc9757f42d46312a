title: Barely separated
n: 600
components:
  - {distribution: normal, mean: -0.5, sd: 0.4, weight: 0.5}
  - {distribution: normal, mean: 0.5, sd: 0.4, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 0.226, h_crit_sd: 0.058, cv_percent: 25.81, n_modes: 2}
  crossvalidation: {h_crit: 0.2791, modetest_p: 0.251, nmodes: 2}
  gmm: {h_crit: 0.2797, n_modes: 2, bic_k: 2, aic_k: 2}
