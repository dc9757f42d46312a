"""One thin script a rule. Snakemake runs them and supplies the name ``snakemake``."""
