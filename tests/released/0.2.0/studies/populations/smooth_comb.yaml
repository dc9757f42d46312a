title: Smooth comb
source: >-
  Marron and Wand (1992), Annals of Statistics 20, 712-736;
  Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {marron_wand: 14, berlinet_devroye: 24}
modes: 6
components:
  - {distribution: normal, mean: -31/21, sd: 32/63, weight: 32/63}
  - {distribution: normal, mean: 17/21, sd: 16/63, weight: 16/63}
  - {distribution: normal, mean: 41/21, sd: 8/63, weight: 8/63}
  - {distribution: normal, mean: 53/21, sd: 4/63, weight: 4/63}
  - {distribution: normal, mean: 59/21, sd: 2/63, weight: 2/63}
  - {distribution: normal, mean: 62/21, sd: 1/63, weight: 1/63}
