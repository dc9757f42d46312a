title: Exponential
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 2}
modes: 1
components:
  - {distribution: expon}
