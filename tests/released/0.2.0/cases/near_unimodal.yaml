title: Near unimodal
order: 10
n: 600
components:
  - {distribution: normal, mean: 0, sd: 0.6, weight: 0.5}
  - {distribution: normal, mean: 1.5, sd: 0.6, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 0.339, h_crit_sd: 0.088, cv_percent: 25.81, n_modes: 2}
  crossvalidation: {h_crit: 0.4186, modetest_p: 0.055, nmodes: 2}
  gmm: {h_crit: 0.4196, n_modes: 2, bic_k: 2, aic_k: 2}
notes:
  validation: >-
    This is barely_separated, shifted and scaled by 1.5, so the two rows are not independent
    evidence.
