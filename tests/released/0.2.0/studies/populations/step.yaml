title: Step
source: critband
modes: 1
components:
  - {distribution: uniform, loc: 0, scale: 1, weight: 0.6}
  - {distribution: uniform, loc: 1, scale: 3, weight: 0.4}
