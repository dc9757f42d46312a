title: Unequal weights
n: 500
components:
  - {distribution: normal, mean: -2, sd: 0.3, weight: 0.2}
  - {distribution: normal, mean: 2, sd: 0.3, weight: 0.8}
published:  # Zhang and Wang (2026), arXiv:2605.18686
  validation: {h_crit_mean: 1.247, h_crit_sd: 0.014, cv_percent: 1.13, n_modes: 2}
  crossvalidation: {h_crit: 1.2591, modetest_p: 0.000, nmodes: 772}
  gmm: {h_crit: 1.2647, n_modes: 2, bic_k: 2, aic_k: 2}
notes:
  validation: >-
    The paper's mean and sd follow from a search capped at ten times Silverman's bandwidth.
    critband's search has no cap.
  crossvalidation: >-
    The hundreds of modes that nmodes counts are FFT round-off in the empty gap, not
    undersmoothing as the paper says. Direct sums at the same bandwidth give two.
