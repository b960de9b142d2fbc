"""A fan on top and a fan on the end, against CFD."""
