"""What a fan on the end and a fan on top share: all its air enters the fins, in an open room."""
