"""What describes a heat sink's design, and the parts of the analytic models that all share."""
