# What `make lint` needs that PyPI lacks.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - actionlint==1.7.12
