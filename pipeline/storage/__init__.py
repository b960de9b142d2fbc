"""The output folder: where each file lies, how it is written, and whether it still holds."""
