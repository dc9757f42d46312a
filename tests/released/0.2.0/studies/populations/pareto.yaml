title: Pareto
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 9}
modes: 1
components:
  - {distribution: pareto, b: 0.5}
