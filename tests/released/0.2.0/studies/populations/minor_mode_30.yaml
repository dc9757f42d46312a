title: Minor mode of 30%, 4 sd away
source: critband
modes: 2
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.7}
  - {distribution: normal, mean: 4, sd: 1, weight: 0.3}
