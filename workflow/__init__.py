"""The Snakemake pipeline that checks and times critband."""
