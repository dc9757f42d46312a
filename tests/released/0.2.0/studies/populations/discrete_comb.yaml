title: Discrete comb
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 15}
modes: 6
components:
  - {distribution: normal, mean: -15/7, sd: 2/7, weight: 2/7}
  - {distribution: normal, mean: -3/7, sd: 2/7, weight: 2/7}
  - {distribution: normal, mean: 9/7, sd: 2/7, weight: 2/7}
  - {distribution: normal, mean: 16/7, sd: 1/21, weight: 1/21}
  - {distribution: normal, mean: 18/7, sd: 1/21, weight: 1/21}
  - {distribution: normal, mean: 20/7, sd: 1/21, weight: 1/21}
