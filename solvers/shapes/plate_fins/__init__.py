"""Straight fins of equal size on a rectangular base, whole or cross-cut."""
