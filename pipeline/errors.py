"""The error that a user's own files can cause."""


class InputError(Exception):
    """Bad input. The text names the file, the place and the fix, and is shown as it stands."""
