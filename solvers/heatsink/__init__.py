"""Plate-fin heat sinks: what describes one, and the analytic models."""
