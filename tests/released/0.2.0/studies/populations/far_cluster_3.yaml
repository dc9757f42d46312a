title: Cluster of 3%, 10 sd away
source: critband
modes: 2
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.97}
  - {distribution: normal, mean: 10, sd: 1, weight: 0.03}
