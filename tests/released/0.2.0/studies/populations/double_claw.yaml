# The spikes at -1 and 1 merge with the two broad peaks, so nine components make seven modes.
title: Double claw
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 11}
modes: 7
components:
  - {distribution: normal, mean: -1, sd: 2/3, weight: 0.49}
  - {distribution: normal, mean: 1, sd: 2/3, weight: 0.49}
  - {distribution: normal, mean: -1.5, sd: 0.01, weight: 1/350}
  - {distribution: normal, mean: -1, sd: 0.01, weight: 1/350}
  - {distribution: normal, mean: -0.5, sd: 0.01, weight: 1/350}
  - {distribution: normal, mean: 0, sd: 0.01, weight: 1/350}
  - {distribution: normal, mean: 0.5, sd: 0.01, weight: 1/350}
  - {distribution: normal, mean: 1, sd: 0.01, weight: 1/350}
  - {distribution: normal, mean: 1.5, sd: 0.01, weight: 1/350}
