# Settings of the pipeline; docs/pipeline.md explains each. A key left out keeps its default.

# One sample a seed. The first is also the one that R, the GMMs and the timings get.
seeds: [42, 43, 44, 45, 46, 47, 48, 49, 50, 51]

# auto: multimode runs live, but for the p-values and timings that a case has recorded.
# multimode: all of it runs live. recorded: none does. base-r: only base R and diptest.
r_source: auto

resamples:
  critband: 9999
  r: 499  # recorded p-values hold for this count only

tolerances:
  h_crit: 1.0e-6  # relative; R's own error is allowed for where it is larger
  dip: 1.0e-12  # absolute
  p_value_alpha: 1.0e-4  # chance that two correct Monte Carlo p-values are called different

timing:
  repeats: 3  # at least this many calls after the warm-up...
  seconds: 0.2  # ...and more until this much time is spent
  sizes: [100, 1000, 10000, 100000, 1000000]

batches: 8  # the most jobs that share critband's work on the cases

studies:
  shards: 8  # jobs a study; the tables are the same for any number
  max_samples: 100000  # lower it for a quick, rough run

studies_dir: studies
cases_dir: cases
results_dir: results
