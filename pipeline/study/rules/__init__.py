"""Checks on values that are sensible one by one but not together, in a study or in a row."""
