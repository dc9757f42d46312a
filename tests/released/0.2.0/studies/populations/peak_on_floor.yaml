title: Peak on a floor
source: critband
modes: 1
components:
  - {distribution: normal, mean: 5, sd: 0.5}
  - {distribution: uniform, loc: 0, scale: 10}
