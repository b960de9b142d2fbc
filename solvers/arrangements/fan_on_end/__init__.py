"""A fan that pushes all its air into one end of the fins, whose top is open."""
