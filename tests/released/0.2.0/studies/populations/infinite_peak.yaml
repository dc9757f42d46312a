# The density 1 / (2 sqrt(x)) on (0, 1).
title: Infinite peak
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 8}
modes: 1
components:
  - {distribution: uniform, then: [{power: 2}]}
