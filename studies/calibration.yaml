# How often each test rejects. Its file in workflow/schemas explains the keys.
seed: 7001
samples: 1000
resamples: 199
alpha: 0.05
sizes: [50, 200, 1000]
tests: [analyze, ACR, SI, SI_prominent, HY, FM, HH, CH, dip_ties_kept]

populations:
  normal:
    modes: 1
    components: [{distribution: normal, mean: 0, sd: 1}]
    support: [-1.5, 1.5]
    target: {n: 200, at_most: 0.075}
  t3:
    modes: 1
    components: [{distribution: t, df: 3}]
    support: [-2, 2]
    target: {n: 200, at_most: 0.075}
  lognormal:
    modes: 1
    components: [{distribution: lognormal, meanlog: 0, sdlog: 0.5}]
    support: [0, 2.1]
    target: {n: 200, at_most: 0.075}
  exponential:
    modes: 1
    components: [{distribution: expon}]
    support: [0, 2.7]
    target: {n: 200, at_most: 0.075}
  uniform:
    modes: 1
    components: [{distribution: uniform}]
    support: [0, 1]
    target: {n: 200, at_most: 0.075}
  flat_topped:
    modes: 1
    components:
      - {distribution: normal, mean: 0, sd: 1}
      - {distribution: normal, mean: 2, sd: 1}
    support: [-1.5, 3.5]
  rounded_normal:
    modes: 1
    components: [{distribution: normal, mean: 0, sd: 3}]
    rounded_to: 1
    support: [-4.5, 4.5]
    target: {n: 200, at_most: 0.075}
  far_outlier:
    modes: 1
    components: [{distribution: normal, mean: 0, sd: 1}]
    outlier: 50
    support: [-1.5, 1.5]
    target: {n: 200, at_most: 0.075}
  peak_on_floor: {sizes: [200, 1000], target: {n: 200, at_most: 0.075}}
  spike_at_edge: {sizes: [200, 1000], target: {n: 200, at_most: 0.075}}
  two_modes:
    modes: 2
    mod0: 2
    sizes: [200]
    components:
      - {distribution: normal, mean: 0, sd: 1}
      - {distribution: normal, mean: 5, sd: 1}

  barely_separated:
    modes: 2
    components:
      - {distribution: normal, mean: -0.5, sd: 0.4}
      - {distribution: normal, mean: 0.5, sd: 0.4}
    support: [-1.1, 1.1]
  minor_mode_10:
    modes: 2
    components:
      - {distribution: normal, mean: 0, sd: 1, weight: 0.9}
      - {distribution: normal, mean: 4, sd: 1, weight: 0.1}
    support: [-1.5, 5.5]
  far_cluster_3:
    modes: 2
    components:
      - {distribution: normal, mean: 0, sd: 1, weight: 0.97}
      - {distribution: normal, mean: 10, sd: 1, weight: 0.03}
    support: [-1.5, 11.5]
  far_cluster_5:
    modes: 2
    sizes: [500]
    components:
      - {distribution: normal, mean: 0, sd: 1, weight: 0.95}
      - {distribution: normal, mean: 10, sd: 1, weight: 0.05}
    support: [-1.5, 11.5]
    target: {n: 500, at_least: 0.9}
  trimodal:
    modes: 3
    mod0: 2
    components:
      - {distribution: normal, mean: -3, sd: 0.3}
      - {distribution: normal, mean: 0, sd: 0.3}
      - {distribution: normal, mean: 3, sd: 0.3}
