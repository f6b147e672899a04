"""The one error that is the user's to fix."""


class UsageError(ValueError):
    """Bad input or usage. The command line prints the message, without a traceback, and exits with 2."""
