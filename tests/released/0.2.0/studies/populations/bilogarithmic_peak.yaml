# The density -log(x (1 - x)) / 2 on (0, 1).
title: Bilogarithmic peak
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 28}
modes: 2
components:
  - {distribution: gamma, a: 2, then: [{exp: -1}, {mirror: 0.5}]}
