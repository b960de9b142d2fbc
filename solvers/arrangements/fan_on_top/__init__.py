"""A fan that blows down through the fin tips. The air leaves at both ends."""
