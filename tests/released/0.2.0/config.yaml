# Settings of the pipeline; docs/pipeline.md explains each. A key left out keeps its default.

# One sample a seed. The first is also the one that R, the GMMs and the timings get.
seeds: [42, 43, 44, 45, 46, 47, 48, 49, 50, 51]

# auto: live multimode if installed, else its recorded answers, else the base R script.
# multimode: stop unless multimode runs live. recorded, base-r: start further down that list.
r_source: auto

resamples:
  critband: 9999
  r: 499  # recorded p-values hold for this count only

tolerances:
  h_crit: 1.0e-4  # relative
  dip: 1.0e-12  # absolute
  p_value_alpha: 1.0e-4  # chance that two correct Monte Carlo p-values are called different

timing:
  repeats: 3  # at least this many calls after the warm-up...
  seconds: 0.2  # ...and more until this much time is spent
  sizes: [100, 1000, 10000, 100000, 1000000]

studies:
  shards: 8  # jobs a study; the tables are the same for any number
  max_samples: 100000  # lower it for a quick, rough run

studies_dir: studies
cases_dir: cases
results_dir: results
