# The R of the cross-check. `make r` and `snakemake --sdm conda` both install this file.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - r-base==4.5.3
  - r-multimode==1.5
  - r-diptest==0.77_2
  - rpy2==3.6.8
  - python==3.12.15
