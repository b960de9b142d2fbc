"""What every stage says of a design: its record, its limits, and its figures as people read them."""
