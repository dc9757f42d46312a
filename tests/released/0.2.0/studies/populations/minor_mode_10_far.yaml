title: Minor mode of 10%, 5 sd away
source: critband
modes: 2
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.9}
  - {distribution: normal, mean: 5, sd: 1, weight: 0.1}
