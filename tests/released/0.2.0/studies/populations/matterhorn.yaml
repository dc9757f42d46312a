# exp(-2 / U) with a random sign: the density 1 / (|x| log(|x|)^2) for |x| < exp(-2).
# In double precision 0.27% of the values underflow to 0, and so tie.
title: Matterhorn
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 14}
modes: 1
components:
  - {distribution: uniform, then: [{power: -1}, {exp: -2}, {mirror: 0}]}
