"""The swarms against their peers and their published claims. See docs/optimizers.md."""
