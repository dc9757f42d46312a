title: Kurtotic unimodal
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 4}
modes: 1
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 2/3}
  - {distribution: normal, mean: 0, sd: 0.1, weight: 1/3}
