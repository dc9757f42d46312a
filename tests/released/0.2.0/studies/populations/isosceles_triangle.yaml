title: Isosceles triangle
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 16}
modes: 1
components:
  - {distribution: triang, c: 0.5, loc: -1, scale: 2}
