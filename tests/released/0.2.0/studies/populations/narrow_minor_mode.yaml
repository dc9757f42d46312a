title: Narrow minor mode
source: critband
modes: 2
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.9}
  - {distribution: normal, mean: 1.5, sd: 0.1, weight: 0.1}
