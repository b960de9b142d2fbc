"""The study file: its YAML, its keys, and the wording of mistakes in them."""
