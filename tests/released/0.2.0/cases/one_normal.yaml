title: One normal
gate_only: true
n: 80
components:
  - {distribution: normal, mean: 0, sd: 1}
