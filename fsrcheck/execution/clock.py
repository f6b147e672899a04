"""A task can stop the clock of its time limit, while it waits for another or keeps a limit of its own."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

listeners: list[Callable[[str], None]] = []
"""Each is told "paused" and "resumed". A worker passes these on to whoever watches its time."""


@contextmanager
def paused() -> Iterator[None]:
    """Pauses may be nested."""
    for listener in listeners:
        listener("paused")
    try:
        yield
    finally:
        for listener in listeners:
            listener("resumed")
