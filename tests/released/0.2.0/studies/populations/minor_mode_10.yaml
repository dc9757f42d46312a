title: Minor mode of 10%, 4 sd away
source: critband
modes: 2
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.9}
  - {distribution: normal, mean: 4, sd: 1, weight: 0.1}
