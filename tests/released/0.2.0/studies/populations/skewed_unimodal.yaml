title: Skewed unimodal
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 2}
modes: 1
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.2}
  - {distribution: normal, mean: 0.5, sd: 2/3, weight: 0.2}
  - {distribution: normal, mean: 13/12, sd: 5/9, weight: 0.6}
