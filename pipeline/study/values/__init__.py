"""Single values as people type them: numbers, units and the names of metals."""
