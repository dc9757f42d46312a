# How often each interval holds a case's population h_crit. docs/pipeline.md explains the keys.
seed: 7002
samples: 500
resamples: 199
level: 0.95
sampling: [iid, fixed]
