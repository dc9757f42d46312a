title: Tied counts
gate_only: true
n: 200
components:
  - {distribution: poisson, mu: 8}
  - {distribution: poisson, mu: 15}
