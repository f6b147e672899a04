"""One register under analysis: what is asked of it, the time that is left, and what is known so far."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, TypeVar, cast

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.walk import Workers
from fsrcheck.progress import Progress
from fsrcheck.register.recurrence import Recurrence

T = TypeVar("T")


@dataclass(frozen=True)
class Questions:
    cycles: bool = False
    subfsrs: bool = False
    decompose: bool = False
    cycles_up_to: int | None = None
    has_subfsr: Recurrence | None = None
    limit: int = field(default=limits.MAX_LISTED, compare=False)
    """How many subFSRs and factorisations are listed. It is no question, so comparisons ignore it."""


class Context:
    """What every method is given."""

    def __init__(
        self, register: Recurrence, asked: Questions, deadline: Deadline, progress: Progress, workers: Workers
    ) -> None:
        self.register, self.asked, self.deadline = register, asked, deadline
        self.progress, self.workers = progress, workers
        self.nonsingular: bool | None = None
        """This is decided before any other question. It stays None if that fails."""
        self.confirmed_subfsr: Recurrence | None = None
        """The register that ``has_subfsr`` asked about, once it is known to be a subFSR and if it has an ANF."""
        self.room = max(asked.limit, limits.MAX_LISTED)
        """How many witnesses a method collects. One question builds on another's, so a low limit cuts only the end."""
        self.verified: set[object] = set()
        """The witnesses that have passed their check, which need no second one."""
        self._grace = Deadline(deadline.left + limits.GRACE_SECONDS)
        self._results: dict[Callable[..., object], object] = {}

    @property
    def has_table(self) -> bool:
        """Whether the register is small enough for the methods that work on its table."""
        return self.register.stages <= limits.MAX_TABLE_STAGES

    def verifying_deadline(self) -> Deadline:
        """What was found just in time is still verified, so this comes a little after the deadline."""
        return self._grace.bounded()

    def result_of(self, function: Callable[..., T], *arguments: Any) -> T:
        """Calls the function with this context and the arguments the first time, and remembers how that ended."""
        if function not in self._results:
            try:
                self._results[function] = function(self, *arguments)
            except OutOfReach as obstacle:
                self._results[function] = obstacle
        if isinstance(result := self._results[function], OutOfReach):
            raise result
        return cast(T, result)


def once(function: Callable[[Context], T]) -> Callable[[Context], T]:
    """Makes a function run once in an analysis, however many questions need its result."""
    return wraps(function)(lambda context: context.result_of(function))
