"""What the stages share about a design: its prediction, its limits, and how figures are shown."""
