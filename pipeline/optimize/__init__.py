"""Choose the designs to verify: by a search, from a table, or from the last round of CFD."""
