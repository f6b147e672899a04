"""One register under analysis: its limits on time, and what several questions need to know of it."""

import math
from functools import cached_property

from fsrcheck.analysis import algebra, tables
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cycles
from fsrcheck.analysis.replaying import checked_listing
from fsrcheck.analysis.results import CycleRecord
from fsrcheck.analysis.search.singularity import merging_state
from fsrcheck.analysis.verifying import verify_merging
from fsrcheck.analysis.walk import HERE, Workers, limits, walk_cycles
from fsrcheck.progress import Progress
from fsrcheck.register.recurrence import Recurrence

PATIENCE = 60
"""Without a time-out, the seconds after which one question to Z3, or one check, is given up."""
_GRACE = 1
"""What was found in time is still verified for this many seconds."""
QUICK_WALK = 32
"""Up to this many stages, the states are walked even if it is only to help with another question."""


class Study:
    def __init__(
        self, register: Recurrence, deadline: Deadline, progress: Progress, wants_cycles: bool, workers: Workers = HERE
    ) -> None:
        self._workers = workers
        self.register, self.progress = register, progress
        self.deadline = deadline
        self._verifying = Deadline(deadline.left + _GRACE)
        self._timed = math.isfinite(deadline.left)
        self.wants_cycles = wants_cycles
        self.nonsingular: bool | None = None
        self.merging_state: int | None = None

    def patience(self, share: float = 1) -> Deadline:
        return self.share(share) if self._timed else Deadline(PATIENCE)

    def share(self, share: float) -> Deadline:
        """Part of the time that is left, so that later questions get theirs."""
        return self.deadline.within(self.deadline.left * share)

    def verifying(self) -> Deadline:
        return self._verifying if self._timed else Deadline(PATIENCE)

    def decide_singularity(self) -> None:
        try:
            self.merging_state = merging_state(self.register, self.patience(0.5))
        except OutOfReach:
            return
        self.nonsingular = self.merging_state is None
        if self.merging_state is not None:
            verify_merging(self.register, self.merging_state)

    def require_reach(self) -> None:
        """Raises ``OutOfReach`` if, by what is known so far, no method finds all cycles."""
        if self.register.stages <= tables.MOST_STAGES or algebra.is_affine(self.register):
            return
        limits.within_reach(self.register)
        if self.nonsingular is False:
            raise OutOfReach(f"The cycles of a singular register are found up to {tables.MOST_STAGES} stages.")

    @cached_property
    def cycles(self) -> Cycles | OutOfReach:
        register = self.register
        try:
            self.require_reach()
            self.deadline.check()
            if register.stages <= tables.MOST_STAGES:
                return tables.cycles(register.table, self.deadline)
            if algebra.is_affine(register):
                return algebra.lfsr_cycles(register, self.deadline)
            if not self.nonsingular:
                return OutOfReach("Walking the states needs a register that is known to be nonsingular.")
            return self.walk(self.deadline)
        except OutOfReach as reason:
            return reason

    def walk(self, deadline: Deadline) -> Cycles:
        return walk_cycles(self.register, deadline, self.progress, self._workers.jobs, self._workers.executor)

    @cached_property
    def listed_cycles(self) -> list[CycleRecord]:
        return checked_listing(self.register, self.cycles, self.verifying()) if isinstance(self.cycles, Cycles) else []

    def cycles_at_hand(self, needed: bool = False) -> Cycles | None:
        """The cycle structure, if it is needed, wanted anyway or costs little."""
        cheap = self.register.stages <= QUICK_WALK or algebra.is_affine(self.register)
        return self.cycles if (needed or self.wants_cycles or cheap) and isinstance(self.cycles, Cycles) else None
