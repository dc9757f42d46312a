title: Overlapping variances
n: 500
components:
  - {distribution: normal, mean: -0.8, sd: 0.7, weight: 0.5}
  - {distribution: normal, mean: 0.8, sd: 0.5, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 0.322, h_crit_sd: 0.080, cv_percent: 24.85, n_modes: 2}
  crossvalidation: {h_crit: 0.4598, modetest_p: 0.045, nmodes: 2}
  gmm: {h_crit: 0.3760, n_modes: 2, bic_k: 2, aic_k: 2}
