"""Small systems, by a table of every state."""

import numpy as np

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.systems.equivalence import Equivalent, NoRegister
from fsrcheck.analysis.systems.wiring import Logic, rewired
from fsrcheck.analysis.tables.states import Array
from fsrcheck.circuit.tabulating import tabulate
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System
from fsrcheck.register.table import Register


def successors(updates: tuple[Logic, ...], deadline: Deadline) -> Array:
    following = np.zeros(1 << len(updates), np.int32)
    for bit, update in enumerate(updates):
        deadline.check()
        following |= _values(update, len(updates)) << bit
    return following


def merging_states(step: Array) -> tuple[int, int] | None:
    """Two states with the same successor, if there are any."""
    merging = np.flatnonzero(step == np.bincount(step).argmax())
    return (int(merging[0]), int(merging[1])) if len(merging) > 1 else None


def by_windows(system: System, output: Logic, bits: list[int], deadline: Deadline) -> Equivalent | NoRegister:
    """Decides whether a register has the same outputs. Only these bits of the state may influence the output.

    Let m be the greatest length at which the outputs begin with every word. A register can only have m stages, and it
    exists exactly if the first m bits of an output determine the next.
    """
    places = {bit: place for place, bit in enumerate(bits)}

    def whole_state(state: int) -> int:
        return sum((state >> place & 1) << bit for bit, place in places.items())

    step = successors(tuple(rewired(system.updates[bit], places) for bit in bits), deadline)
    newest = _values(rewired(output, places), len(bits))
    windows, length = newest, 0
    while (occurs := np.bincount(windows, minlength=2 << length) > 0).all():
        deadline.check()
        newest, length = newest.take(step), length + 1
        windows = windows | newest << length
    before_zero, before_one = occurs.reshape(2, -1)
    if length and not (before_zero & before_one).any():
        register = Recurrence.from_table(Register(length, before_one.astype(np.uint8).tobytes()))
        states = np.zeros(1 << length, np.int32)
        states[windows & ((1 << length) - 1)] = np.arange(len(windows))
        return Equivalent(register, "table of every state", lambda state: whole_state(int(states[state])))
    word = int((before_zero & before_one).argmax())
    first, second = (whole_state(int((windows == word | bit << length).argmax())) for bit in (0, 1))
    return NoRegister(length, int(occurs.argmin()), (first, second) if length else None)


def _values(logic: Logic, width: int) -> Array:
    return np.frombuffer(logic.to_table(width) if isinstance(logic, Anf) else tabulate(logic), np.uint8).astype(
        np.int32
    )
