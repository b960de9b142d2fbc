"""Several devices on one sink: `python -m benchmarks.devices`."""
