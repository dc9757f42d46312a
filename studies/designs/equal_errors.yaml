# The tests on the leaderboard's own samples of the published populations.
title: The tests at equal error rates
seed: 11001
samples: 200
sizes: [100, 500]
methods: [valley, dip, acr, silverman, cheng_hall, folding]
populations: [marron_wand, berlinet_devroye]
