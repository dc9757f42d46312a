# Run every job through Slurm: make cluster. See docs/cluster.md.
executor: slurm
jobs: 100
# The most that one job gets. Without it, rules that claim every core could not be read.
cores: 2
local-cores: 1
latency-wait: 60
rerun-incomplete: true

# default-resources:
#   slurm_account: my_account
#   slurm_partition: my_partition

# On one machine a timing job claims every core in order to run alone. Here that would only ask
# Slurm for idle cores, so it takes the threads that it uses. Its rule asks for a node of its own.
set-threads:
  runtime: 1
  scalability: 1
  time_method: 1
  benchmark_group: 2
