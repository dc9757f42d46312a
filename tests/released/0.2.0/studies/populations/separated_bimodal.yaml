title: Separated bimodal
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 7}
modes: 2
components:
  - {distribution: normal, mean: -1.5, sd: 0.5}
  - {distribution: normal, mean: 1.5, sd: 0.5}
