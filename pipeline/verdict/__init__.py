"""Judge each design against the limits, and write the result."""
