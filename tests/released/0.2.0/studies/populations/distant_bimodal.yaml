# A later addition to Marron and Wand's fifteen.
title: Distant bimodal
source: Janssen, Marron, Veraverbeke and Sarle (1995), J. Nonparametric Statistics 5, 359-380
collections: {marron_wand: 16}
modes: 2
components:
  - {distribution: normal, mean: -2.5, sd: 1/6}
  - {distribution: normal, mean: 2.5, sd: 1/6}
