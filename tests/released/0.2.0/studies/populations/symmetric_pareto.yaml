# The density 1 / (4 (1 + |x|)^(3/2)).
title: Symmetric Pareto
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 10}
modes: 1
components:
  - {distribution: lomax, c: 0.5, then: [{mirror: 0}]}
