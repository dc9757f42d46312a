title: Equal groups, 4 sd apart
source: critband
modes: 2
components:
  - {distribution: normal, mean: 0, sd: 1}
  - {distribution: normal, mean: 4, sd: 1}
