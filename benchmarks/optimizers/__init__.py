"""Compare the swarms with other libraries and with published claims. See docs/optimizers.md."""
