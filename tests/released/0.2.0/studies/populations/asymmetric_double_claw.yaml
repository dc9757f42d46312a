title: Asymmetric double claw
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 13}
modes: 6
components:
  - {distribution: normal, mean: -1, sd: 2/3, weight: 0.46}
  - {distribution: normal, mean: 1, sd: 2/3, weight: 0.46}
  - {distribution: normal, mean: -0.5, sd: 0.01, weight: 1/300}
  - {distribution: normal, mean: -1, sd: 0.01, weight: 1/300}
  - {distribution: normal, mean: -1.5, sd: 0.01, weight: 1/300}
  - {distribution: normal, mean: 0.5, sd: 0.07, weight: 7/300}
  - {distribution: normal, mean: 1, sd: 0.07, weight: 7/300}
  - {distribution: normal, mean: 1.5, sd: 0.07, weight: 7/300}
