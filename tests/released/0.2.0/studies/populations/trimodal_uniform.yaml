title: Trimodal uniform
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 26}
modes: 3
components:
  - {distribution: uniform, loc: -20.1, scale: 0.1, weight: 0.25}
  - {distribution: uniform, loc: -1, scale: 2, weight: 0.5}
  - {distribution: uniform, loc: 20, scale: 0.1, weight: 0.25}
