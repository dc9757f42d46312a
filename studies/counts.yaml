# How often analyze and screen are wrong. Its file in workflow/schemas explains the keys.
seed: 9100
parts:
  standard:
    title: Too many modes on the standard populations
    populations: all
    sizes: [100, 500, 2000]
    samples: 400
    at_most: 0.075
  calibration:
    title: Too many modes on the calibration study's populations
    populations: calibration
    sizes: [100, 500, 2000]
    samples: 400
    at_most: 0.075
  flat:
    title: Too many modes on flat stretches, the hardest shapes, with more samples
    populations: &flat [uniform, peak_on_floor, thin_floor, step, spike_at_edge, two_blocks]
    sizes: [100, 500, 2000]
    samples: 1500
    at_most: 0.075
  large:
    title: Too many modes in large samples
    populations: [normal, cauchy, uniform, peak_on_floor, thin_floor, step, two_blocks]
    sizes: [100000]
    samples: 300
    at_most: 0.075
  strict:
    title: Too many modes at the 1% level
    populations: *flat
    sizes: [500]
    alpha: 0.01
    resamples: 499
    samples: 1500
    at_most: 0.015
  random:
    title: Too many modes on random shapes, a new one for each sample
    random: [1, 2, 3]
    sizes: [100, 500, 2000]
    samples: 1000
    mean_at_most: 0.05
  rounded:
    title: Too many modes on random shapes, rounded
    random: [1, 2, 3]
    rounding: random
    sizes: [100, 500, 2000]
    samples: 1000
    mean_at_most: 0.05
  power:
    title: A second mode found in 200 values
    sizes: [200]
    resamples: 999
    samples: 2000
    power:
      barely_separated: 0
      minor_mode_10: 0
      bimodal: 0.25
      equal_pair: 0.95
      minor_mode_30: 0.55
      minor_mode_10_far: 0.35
      far_cluster_3: 0.8
      narrow_minor_mode: 0.2
  power_large:
    title: A second mode found in 1,000 values
    sizes: [1000]
    resamples: 999
    samples: 600
    power: {bimodal: 0.85, minor_mode_10_far: 0.95, narrow_minor_mode: 0.9, fast_and_slow_requests: 0.9}
  screen:
    title: False discoveries of screen
    populations: [normal, lognormal, cauchy, uniform, peak_on_floor, thin_floor, step, p_values,
                  trapezoid, spike_at_edge, equal_pair]
    columns: 20
    sizes: [300]
    samples: 60
    mean_at_most: 0.05
