title: Shoulder
gate_only: true
n: 200
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.75}
  - {distribution: normal, mean: 2.8, sd: 0.9, weight: 0.25}
