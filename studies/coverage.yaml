# How often each interval holds a case's population h_crit. Its file in workflow/schemas explains the keys.
seed: 7002
samples: 500
resamples: 199
level: 0.95
sampling: [iid, fixed]

# How often the intervals of analyze hold the population's modes and antimodes: the table `places`.
places:
  seed: 7003
  samples: 300
  resamples: 39
  sizes: [200, 1000, 20000]
  at_least: 0.9
  populations: [normal, strongly_skewed, chi_square_1, equal_pair, separated_bimodal, trimodal,
                skewed_bimodal, minor_mode_30, minor_mode_10, marronite, dim_and_bright_cells, caliper]
  on_log_scale: [fast_and_slow_requests]
  random_mixtures: [1, 2, 3]
  random_steps: [2]
