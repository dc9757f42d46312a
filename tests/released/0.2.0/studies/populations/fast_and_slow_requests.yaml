# The scale of lognorm is its median.
title: Fast and slow requests
source: critband
modes: 2
components:
  - {distribution: lognorm, s: 0.3, scale: 0.1, weight: 0.9}
  - {distribution: lognorm, s: 0.5, scale: 8, weight: 0.1}
