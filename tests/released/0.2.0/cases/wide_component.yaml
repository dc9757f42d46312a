title: Wide-component bimodal
order: 9
n: 400
components:
  - {distribution: normal, mean: -3, sd: 0.8, weight: 0.5}
  - {distribution: normal, mean: 3, sd: 0.8, weight: 0.5}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 2.692, h_crit_sd: 0.040, cv_percent: 1.48, n_modes: 2}
  crossvalidation: {h_crit: 2.7109, modetest_p: 0.000, nmodes: 2}
