# For l = 0 to 7, the sd is (2/3)^l and the mean is 3 (sd - 1).
title: Strongly skewed
source: Marron and Wand (1992), Annals of Statistics 20, 712-736
collections: {marron_wand: 3}
modes: 1
components:
  - {distribution: normal, mean: 0, sd: 1}
  - {distribution: normal, mean: -1, sd: 2/3}
  - {distribution: normal, mean: -5/3, sd: 4/9}
  - {distribution: normal, mean: -19/9, sd: 8/27}
  - {distribution: normal, mean: -65/27, sd: 16/81}
  - {distribution: normal, mean: -211/81, sd: 32/243}
  - {distribution: normal, mean: -665/243, sd: 64/729}
  - {distribution: normal, mean: -2059/729, sd: 128/2187}
