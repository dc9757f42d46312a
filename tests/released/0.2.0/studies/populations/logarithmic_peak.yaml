# The density -log(x) on (0, 1).
title: Logarithmic peak
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 15}
modes: 1
components:
  - {distribution: gamma, a: 2, then: [{exp: -1}]}
