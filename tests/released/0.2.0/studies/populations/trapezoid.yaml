title: Trapezoid
source: critband
modes: 1
components:
  - sum: [{distribution: uniform, scale: 4}, {distribution: uniform}]
