# How analyze fares on data as people record them. Its file in workflow/schemas explains the keys.
seed: 20270102
samples: 300
sizes: [200, 2000, 50000]
level: [0.05, 0.7]
power: [0.1, 0.5]
