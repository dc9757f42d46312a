title: Flat top
gate_only: true
n: 100
components:
  - {distribution: normal, mean: 0, sd: 1}
  - {distribution: normal, mean: 2, sd: 1}
