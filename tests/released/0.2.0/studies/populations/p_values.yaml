title: P-values
source: critband
modes: 1
components:
  - {distribution: uniform, loc: 0, scale: 1, weight: 0.8}
  - {distribution: beta, a: 0.3, b: 6, weight: 0.2}
