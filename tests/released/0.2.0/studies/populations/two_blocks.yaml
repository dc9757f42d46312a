title: Two blocks
source: critband
modes: 2
components:
  - {distribution: uniform, loc: 0, scale: 1}
  - {distribution: uniform, loc: 2, scale: 1}
