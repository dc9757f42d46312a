# X + 0.1 with a random sign, where X has the density 4 (1 - x^(1/3)) on (0, 1).
title: Caliper
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 25}
modes: 2
components:
  - {distribution: beta, a: 3, b: 2, then: [{power: 3}, {plus: 0.1}, {mirror: 0}]}
