title: Beta(2, 2)
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 17}
modes: 1
components:
  - {distribution: beta, a: 2, b: 2}
