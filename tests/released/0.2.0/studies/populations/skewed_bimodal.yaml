title: Skewed bimodal
aliases: [asymmetric_bimodal]
source: >-
  Marron and Wand (1992), Annals of Statistics 20, 712-736;
  Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {marron_wand: 8, berlinet_devroye: 22}
modes: 2
components:
  - {distribution: normal, mean: 0, sd: 1, weight: 0.75}
  - {distribution: normal, mean: 1.5, sd: 1/3, weight: 0.25}
