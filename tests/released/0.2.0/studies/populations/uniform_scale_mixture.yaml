title: Uniform scale mixture
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 13}
modes: 1
components:
  - {distribution: uniform, loc: -0.5, scale: 1}
  - {distribution: uniform, loc: -5, scale: 10}
