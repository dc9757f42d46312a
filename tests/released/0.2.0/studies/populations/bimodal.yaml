title: Bimodal
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 6}
modes: 2
components:
  - {distribution: normal, mean: -1, sd: 2/3}
  - {distribution: normal, mean: 1, sd: 2/3}
