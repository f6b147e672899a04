"""The cycle structure of a nonsingular register, by walking its whole state space.

The feedback is compiled, and steps 512 states at once, one in each bit of a vector.

1. A state is distinguished if its oldest bits are all 0. Walking from each one to the next, and linking those
   segments, gives every cycle that has a distinguished state (``segments``).
2. The lengths then say how many states are missing. Each other cycle is found from its least state, until none
   is missing (``leaders``).

A feedback that is too large to compile is tabulated, and walked one state at a time (``lookup``).
The limits are in ``limits``. numba is loaded only once a walk starts.
"""

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Cycles
from fsrcheck.analysis.walk.limits import MOST_STAGES, compiles, within_reach
from fsrcheck.analysis.walk.threads import Progress, Threads
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

__all__ = ["MOST_STAGES", "walk_cycles"]


def walk_cycles(recurrence: Recurrence, deadline: Deadline, progress: Progress, jobs: int | None = None) -> Cycles:
    """Every cycle of a register with at least 10 stages. Raises ``OutOfReach`` past the limits or the deadline.

    The caller must know that the register is nonsingular.
    ``progress(done, total, phase)`` counts states, from 0 in each phase.
    """
    recurrence = within_reach(recurrence)
    logic = recurrence.logic
    if isinstance(logic, Anf) and [monomial for monomial in logic.monomials if monomial & 1] != [1]:
        raise ValueError("recurrence must be nonsingular")
    deadline.check()
    with Threads(deadline, progress, jobs) as threads:
        if not compiles(recurrence):
            from fsrcheck.analysis.walk.lookup import cycles_by_lookup

            return cycles_by_lookup(recurrence, threads)
        from fsrcheck.analysis.walk.phases import cycles_in_lanes

        # One more zero halves the segments and lengthens the search for leaders. 2^24 segments take 256 MiB.
        return cycles_in_lanes(recurrence, threads, zeros=max(11, recurrence.stages - 24))
