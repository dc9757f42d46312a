# The density x exp(-x^2 / 2), which SciPy calls Rayleigh's.
title: Maxwell
aliases: [rayleigh]
source: Berlinet and Devroye (1994), Publications de l'ISUP 38(3), 3-59
collections: {berlinet_devroye: 3}
modes: 1
components:
  - {distribution: rayleigh}
