# A falling density on which the dip test rejects more often than on the uniform.
title: Spike at the edge of a floor
source: critband
modes: 1
components:
  - {distribution: uniform, loc: 0, scale: 0.002, weight: 0.05}
  - {distribution: uniform, loc: 0, scale: 1, weight: 0.95}
