title: Trimodal
order: 7
n: 450
components:
  - {distribution: normal, mean: -3, sd: 0.3, weight: 1}
  - {distribution: normal, mean: 0, sd: 0.3, weight: 1}
  - {distribution: normal, mean: 3, sd: 0.3, weight: 1}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 1.379, h_crit_sd: 0.010, cv_percent: 0.72, n_modes: 3}
  crossvalidation: {h_crit: 1.3824, modetest_p: 0.000, nmodes: 3}
  gmm: {h_crit: 1.3919, n_modes: 3, bic_k: 3, aic_k: 3, delta_bic: 560}
