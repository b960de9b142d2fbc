"""The empirical constants of the models: fitting them, testing them, and listing them."""
