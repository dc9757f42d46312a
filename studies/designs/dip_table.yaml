# A check of the engine: R's diptest tabulates these critical values, as qDiptab.
title: Critical values of the dip
seed: 2
samples: 10000
sizes: [20, 50, 200]
alpha: [0.01, 0.05, 0.1, 0.5]
methods: [dip]
populations: [uniform]
