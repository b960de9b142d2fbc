"""A sink on a board in a free stream, as catalogue curves in LFM mean it."""
