title: Uniform
gate_only: true
n: 150
components:
  - {distribution: uniform}
