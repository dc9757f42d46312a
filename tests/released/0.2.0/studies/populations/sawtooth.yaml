title: Sawtooth
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 27}
modes: 10
components:
  - {distribution: triang, c: 0.5, loc: -10, scale: 2}
  - {distribution: triang, c: 0.5, loc: -8, scale: 2}
  - {distribution: triang, c: 0.5, loc: -6, scale: 2}
  - {distribution: triang, c: 0.5, loc: -4, scale: 2}
  - {distribution: triang, c: 0.5, loc: -2, scale: 2}
  - {distribution: triang, c: 0.5, loc: 0, scale: 2}
  - {distribution: triang, c: 0.5, loc: 2, scale: 2}
  - {distribution: triang, c: 0.5, loc: 4, scale: 2}
  - {distribution: triang, c: 0.5, loc: 6, scale: 2}
  - {distribution: triang, c: 0.5, loc: 8, scale: 2}
