title: Normal
aliases: [gaussian]
source: >-
  Marron and Wand (1992), Annals of Statistics 20, 712-736;
  Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {marron_wand: 1, berlinet_devroye: 11}
modes: 1
components:
  - {distribution: normal, mean: 0, sd: 1}
