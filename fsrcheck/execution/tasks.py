"""The interface between what wants work done and where it runs."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol


@dataclass(frozen=True)
class Task:
    function: str
    """``module:name``. Its arguments and its value must be JSON."""
    arguments: dict[str, Any]
    timeout: float | None = None
    imports: tuple[str, ...] = ()
    """Modules to load before the clock starts."""
    affinity: str = ""
    """Tasks with the same affinity share a costly start, so they are best run by one worker."""


@dataclass(frozen=True)
class Reply:
    status: Literal["done", "timeout", "error"]
    value: Any = None
    detail: str = ""
    seconds: float = 0.0


class Executor(Protocol):
    def run(self, tasks: Sequence[Task]) -> Generator[tuple[int, Reply], None, None]:
        """Starts the tasks in order, and gives each one's index and reply as it ends. Closing stops the rest."""
        ...
