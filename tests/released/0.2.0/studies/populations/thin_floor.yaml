title: Peak on a thin floor
source: critband
modes: 1
components:
  - {distribution: normal, mean: 5, sd: 0.5, weight: 0.9}
  - {distribution: uniform, loc: 0, scale: 20, weight: 0.1}
