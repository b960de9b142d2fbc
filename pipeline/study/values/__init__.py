"""Single values as people type them: numbers, units and names."""
