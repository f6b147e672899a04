"""The interface between what wants work done and where it runs."""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue
from typing import Any, Literal, Protocol

_WAIT_SECONDS = 0.1


@dataclass(frozen=True)
class Folder:
    """A folder of the caller's. On another machine, each argument that equals ``path`` names a stand-in for it."""

    path: str
    use: Literal["source", "scratch", "cache"]
    """The stand-in has the same files; or is empty, and goes with the run; or lies in that machine's cache."""


@dataclass(frozen=True)
class Task:
    function: str
    """``module:name``. Its arguments and its value must be JSON. A cluster may run it more than once."""
    arguments: dict[str, Any]
    timeout: float | None = None
    imports: tuple[str, ...] = ()
    """Modules to load before the clock starts."""
    affinity: str = ""
    """Tasks with the same affinity share a costly start, so they are best run by one worker."""
    folders: tuple[Folder, ...] = ()
    program: str = ""
    """The task goes to a machine that has this on its PATH, if the run has had one."""


@dataclass(frozen=True)
class Reply:
    status: Literal["done", "timeout", "error"]
    value: Any = None
    detail: str = ""
    seconds: float = 0.0
    stand_ins: dict[str, str] = field(default_factory=dict)
    """If it ran on another machine, where each of the task's folders was there."""


Finished = SimpleQueue[tuple[int, Reply] | BaseException | None]
"""What an executor's threads hand to the caller's: replies, and then None; or what went wrong."""


class Executor(Protocol):
    def run(
        self, tasks: Sequence[Task], waiting: Callable[[], None] = lambda: None
    ) -> Generator[tuple[int, Reply], None, None]:
        """Starts the tasks in order, and gives each one's index and reply as it ends. Closing stops the rest.

        ``waiting`` is called several times a second in the caller's thread, and may raise to stop the run.
        """
        ...


def collect(finished: Finished, waiting: Callable[[], None]) -> Iterator[tuple[int, Reply]]:
    while True:
        try:
            entry = finished.get(timeout=_WAIT_SECONDS)
        except Empty:
            pass
        else:
            if entry is None:
                return
            if isinstance(entry, BaseException):
                raise entry
            yield entry
        waiting()
