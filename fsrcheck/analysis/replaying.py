"""Listed cycles are followed again from their states, as far as that is practical."""

from collections.abc import Callable
from contextlib import suppress

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cycles, ListedCycle
from fsrcheck.analysis.results import CycleRecord
from fsrcheck.analysis.search.lanes import operations
from fsrcheck.analysis.verifying import confirm, stepper
from fsrcheck.register.recurrence import Recurrence


class Replay:
    def __init__(self, register: Recurrence | Callable[[int], int]) -> None:
        """A system is given as the function that steps its state."""
        self._step = stepper(register) if isinstance(register, Recurrence) else register
        self._least_states: set[int] = set()

    def __call__(self, cycle: ListedCycle, deadline: Deadline) -> CycleRecord:
        """The state must come back after exactly its length, on a cycle that was not listed before."""
        state = least = cycle.state
        for steps in range(1, cycle.length + 1):
            if steps % 16 == 1:
                deadline.check()
            state = self._step(state)
            if state < least:
                least = state
            elif state == cycle.state:
                break
        holds = state == cycle.state and steps == cycle.length and least not in self._least_states
        confirm(holds, f"state {cycle.state:#x} lies on a further cycle of length {cycle.length}")
        self._least_states.add(least)
        return {"length": cycle.length, "state": cycle.state, "verified": "replay"}


def checked_listing(register: Recurrence, cycles: Cycles, deadline: Deadline) -> list[CycleRecord]:
    states = cycles.transient + sum(length * count for length, count in cycles.lengths.items())
    confirm(states == 1 << register.stages, "the cycles and the transient states make up all states")
    replay, jumping = Replay(register), deadline.within(limits.JUMP_SECONDS)
    steps_left = (
        1 << limits.MAX_TABLE_STAGES
        if register.stages <= limits.MAX_TABLE_STAGES
        else limits.MAX_REPLAY_OPERATIONS // operations(register)
    )
    records = []
    for cycle in sorted(cycles.listed):
        record: CycleRecord = {"length": cycle.length, "state": cycle.state, "verified": None}
        with suppress(OutOfReach):
            if cycle.length <= steps_left:
                steps_left -= cycle.length
                record = replay(cycle, deadline)
            elif register.anf and register.anf.degree <= 1:
                landed = _jump(register, sum(register.anf.monomials) | 1 << register.stages, cycle, jumping)
                confirm(landed == cycle.state, f"state {cycle.state:#x} comes back after its length")
                record["verified"] = "jump"
        records.append(record)
    return records


def _jump(register: Recurrence, polynomial: int, cycle: ListedCycle, deadline: Deadline) -> int:
    """The state after k steps is a sum of the first states, by the terms of x^k modulo the polynomial.

    A further factor x + 1 cancels the feedback's constant term, if it has one.
    """
    power, modulus, degree = 1, polynomial ^ polynomial << 1, register.stages + 1
    for digit in f"{cycle.length:b}":
        deadline.check()
        power = int("0".join(f"{power:b}"), 2) << int(digit)
        while power.bit_length() > degree:
            power ^= modulus << (power.bit_length() - 1 - degree)
    step, state, landed = stepper(register), cycle.state, 0
    for position in range(degree):
        landed ^= state * (power >> position & 1)
        state = step(state)
    return landed
