"""Files for the workshop, and the solved fields."""
