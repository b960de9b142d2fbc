"""Numerics that work from a notebook. Nothing here imports `pipeline` or Snakemake."""
