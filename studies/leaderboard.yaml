# Every method in methods/, on every population in populations/. docs/adding-a-method.md explains.
seed: 11001
samples: 200
sizes: [100, 500]
populations: all
random: [1, 2, 3]
random_samples: 500
methods: all
timeout: 20
alpha: 0.05
compare: [analyze, analyze_likely]
