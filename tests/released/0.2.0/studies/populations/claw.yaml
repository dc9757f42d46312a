title: Claw
source: >-
  Marron and Wand (1992), Annals of Statistics 20, 712-736;
  Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {marron_wand: 10, berlinet_devroye: 23}
modes: 5
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.5}
  - {distribution: normal, mean: -1, sd: 0.1, weight: 0.1}
  - {distribution: normal, mean: -0.5, sd: 0.1, weight: 0.1}
  - {distribution: normal, mean: 0, sd: 0.1, weight: 0.1}
  - {distribution: normal, mean: 0.5, sd: 0.1, weight: 0.1}
  - {distribution: normal, mean: 1, sd: 0.1, weight: 0.1}
