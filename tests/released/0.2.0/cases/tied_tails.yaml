title: Tied, with long tails
gate_only: true
n: 110
components:
  - {distribution: dlaplace, a: 0.8}
