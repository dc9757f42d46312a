title: Barely separated
source: critband
modes: 2
components:
  - {distribution: normal, mean: -0.5, sd: 0.4}
  - {distribution: normal, mean: 0.5, sd: 0.4}
