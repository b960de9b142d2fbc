"""The Snakemake side: the rules, the steps that they call, and opening and closing a run."""
