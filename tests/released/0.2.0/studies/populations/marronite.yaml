title: Marronite
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 21}
modes: 2
components:
  - {distribution: normal, mean: -20, sd: 0.25, weight: 1/3}
  - {distribution: normal, mean: 0, sd: 1, weight: 2/3}
