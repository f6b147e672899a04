"""The cycle structure of a nonsingular register, by walking its whole state space.

The feedback is compiled, and steps 512 states at once, one in each bit of a vector.

1. A state is distinguished if its oldest bits are all 0. Walking from each one to the next, and linking those
   segments, gives every cycle that has a distinguished state (``segments``).
2. The lengths then say how many states are missing. Each other cycle is found from its least state, until none
   is missing (``leaders``).

A feedback that is too large to compile is tabulated, and walked one state at a time (``lookup``).
The limits are in ``limits``. LLVM is loaded only once a walk starts.
"""

from typing import NamedTuple

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Cycles
from fsrcheck.analysis.walk.reach import compiles, within_reach
from fsrcheck.execution.tasks import Executor
from fsrcheck.progress import Progress
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

__all__ = ["LOCAL", "Workers", "walk_cycles"]


class Workers(NamedTuple):
    """Where a walk runs: in this many threads, or on an executor."""

    jobs: int | None = None
    executor: Executor | None = None


LOCAL = Workers()


def walk_cycles(
    recurrence: Recurrence,
    deadline: Deadline,
    progress: Progress,
    jobs: int | None = None,
    executor: Executor | None = None,
) -> Cycles:
    """Every cycle of a register with at least 10 stages. Raises ``OutOfReach`` past the limits or the deadline.

    The caller must know that the register is nonsingular.
    ``progress(done, total, phase)`` counts work, from 0 in each phase.
    The pieces run in ``jobs`` threads, or on the executor if there is one. A tabulated feedback is always walked here.
    """
    recurrence = within_reach(recurrence)
    logic = recurrence.logic
    if isinstance(logic, Anf) and [monomial for monomial in logic.monomials if monomial & 1] != [1]:
        raise ValueError("recurrence must be nonsingular")
    deadline.check()
    from fsrcheck.analysis.walk.threads import Threads

    with Threads(deadline, progress, jobs) as threads:
        if not compiles(recurrence):
            from fsrcheck.analysis.walk.lookup import cycles_by_lookup

            return cycles_by_lookup(recurrence, threads)
        from fsrcheck.analysis.walk.phases import cycles_in_lanes

        # One more zero halves the segments and lengthens the search for leaders. 2^22 segments take 64 MiB.
        return cycles_in_lanes(recurrence, threads, max(12, recurrence.stages - 22), executor)
