"""The standard streams, made safe to use however the command was started."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, suppress
from typing import TextIO, cast

from fsrcheck import bidi


@contextmanager
def standard_streams() -> Iterator[None]:
    """A closed stream acts as the null device, so that the exit code still tells the outcome."""
    for descriptor, name in enumerate(("stdin", "stdout", "stderr")):
        if getattr(sys, name) is None:
            # Left free, its number would go to the next file or pipe that is opened.
            _point_at_null(descriptor)
            setattr(
                sys, name, os.fdopen(descriptor, "w" if descriptor else "r", errors="backslashreplace", closefd=False)
            )
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with redirect_stderr(cast(TextIO, _Messages(sys.stderr))):
            yield
    finally:
        for descriptor, stream in ((1, sys.stdout), (2, sys.stderr)):
            try:
                stream.flush()
            except OSError:
                # Python would complain when it flushes again at exit.
                _point_at_null(descriptor)


def _point_at_null(descriptor: int) -> None:
    null = os.open(os.devnull, os.O_RDWR)
    if null != descriptor:
        os.dup2(null, descriptor)
        os.close(null)
    os.set_inheritable(descriptor, True)


class _Messages:
    """Standard error. A message that cannot be delivered is no reason to stop the work that it is about."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        with suppress(OSError):
            self._stream.write(bidi.spelled_out(text))
        return len(text)

    def flush(self) -> None:
        with suppress(OSError):
            self._stream.flush()

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)
