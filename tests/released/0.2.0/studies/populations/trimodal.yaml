title: Trimodal
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 9}
modes: 3
components:
  - {distribution: normal, mean: -1.2, sd: 0.6, weight: 0.45}
  - {distribution: normal, mean: 1.2, sd: 0.6, weight: 0.45}
  - {distribution: normal, mean: 0, sd: 0.25, weight: 0.1}
