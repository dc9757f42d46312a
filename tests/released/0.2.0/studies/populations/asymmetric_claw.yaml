title: Asymmetric claw
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 12}
modes: 5
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.5}
  - {distribution: normal, mean: -1.5, sd: 0.4, weight: 8/31}
  - {distribution: normal, mean: -0.5, sd: 0.2, weight: 4/31}
  - {distribution: normal, mean: 0.5, sd: 0.1, weight: 2/31}
  - {distribution: normal, mean: 1.5, sd: 0.05, weight: 1/31}
  - {distribution: normal, mean: 2.5, sd: 0.025, weight: 1/62}
