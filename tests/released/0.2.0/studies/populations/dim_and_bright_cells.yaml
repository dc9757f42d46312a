# The scale of lognorm is its median.
title: Dim and bright cells
source: critband
modes: 2
components:
  - {distribution: normal, mean: 50, sd: 25, weight: 0.3}
  - {distribution: lognorm, s: 0.5, scale: 4000, weight: 0.7}
