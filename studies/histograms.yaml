# How often analyze_histogram is wrong. Its file in workflow/schemas explains the keys.
seed: 9200
parts:
  flat:
    title: Too many modes on flat stretches, the hardest shapes
    populations: [uniform, step, peak_on_floor]
    bins: &bins [5, 20, 200]
    sizes: [200, 10000000]
    samples: 1000
    at_most: 0.075
  peaked:
    title: Too many modes on peaked shapes
    populations: [normal, lognormal, cauchy]
    bins: *bins
    sizes: [200, 10000000]
    samples: 150
    at_most: 0.075
  random:
    title: Too many modes on random unimodal shapes, a new one for each sample
    random: [1]
    layouts: [equal, unequal, open]
    bins: *bins
    sizes: [200, 10000, 10000000]
    samples: 400
    at_most: 0.075
  power:
    title: Both modes found, and no more
    show: exact
    populations: [equal_pair, bimodal, minor_mode_10_far]
    layouts: [equal]
    bins: [5, 10, 20, 200]
    sizes: [200, 1000, 10000000]
    samples: 100
