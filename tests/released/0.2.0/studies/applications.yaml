# The examples of Zhang and Wang (2026), arXiv:2605.18686. As there, all are drawn in this order
# from one numpy.random.RandomState.
seed: 42
resamples: 999

applications:
  ecology:
    n: 300
    components:
      - {distribution: lognormal, meanlog: 1.5, sdlog: 0.3, weight: 0.6}
      - {distribution: lognormal, meanlog: 3.0, sdlog: 0.4, weight: 0.4}
    published: {h_crit: 2.64, silverman_rejects: no, lower_mean: 4.9, upper_mean: 23.2}
    note: One far point decides the exact h_crit, and the exact split parts it from the rest.
  galaxies:
    n: 500
    components:
      - {distribution: normal, mean: 0.8, sd: 0.15, weight: 0.55}
      - {distribution: normal, mean: 0.3, sd: 0.12, weight: 0.45}
    published:
      {h_crit: 0.18, silverman_rejects: yes, strength: 2.1, lower_mean: 0.30, upper_mean: 0.80}
    note: The printed strength, 2.1, is the exact h_crit's ratio; prominence=0.01 gives 2.0.
  genes:
    n: 200
    components:
      - {distribution: normal, mean: 4.0, sd: 0.4, weight: 0.7}
      - {distribution: normal, mean: 0.5, sd: 0.3, weight: 0.3}
    floor: 0
    published: {silverman_rejects: yes, lower_mean: 0.5, upper_mean: 4.0, lower_weight: 0.3}
