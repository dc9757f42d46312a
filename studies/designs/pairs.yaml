# docs/studying-a-test.md explains the keys.
title: Two normal groups that move apart
seed: 1
samples: 200
sizes: [100, 400]
alpha: [0.01, 0.05, 0.1]
methods: [valley, dip, acr, silverman, folding]
populations:
  - uniform
  - name: pair
    grid: {gap: [0, 2, 2.5, 3, 3.5, 4]}
    components:
      - {distribution: normal, mean: 0, sd: 1}
      - {distribution: normal, mean: $gap, sd: 1}
