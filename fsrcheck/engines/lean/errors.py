"""The ways in which Lean gives no answer."""


class LeanError(Exception):
    """Lean could not do what was asked."""


class LeanTimeout(LeanError):
    """A module did not compile in time."""


class LeanMissing(Exception):
    """No suitable Lean is installed. The message says how to get one."""


class FetchError(Exception):
    """Lean could not be installed. The message gives the cause and, if there is one, the remedy."""
