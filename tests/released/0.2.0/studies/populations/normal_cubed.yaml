title: Normal cubed
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 19}
modes: 1
components:
  - {distribution: normal, mean: 0, sd: 1, then: [{power: 3}]}
