"""What the search for a system's register can find, and the check of each finding by simulation."""

import random
from collections.abc import Callable
from typing import NamedTuple

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.systems.simulation import every_lane, outputs
from fsrcheck.analysis.verifying import confirm
from fsrcheck.circuit.bits import in_lanes
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System

_CASES, _FURTHER_STEPS = 64, 64
_EVERY_CASE = (1 << _CASES) - 1


class Equivalent(NamedTuple):
    """A register whose sequences are exactly the outputs of a system."""

    register: Recurrence
    method: str
    system_state: Callable[[int], int]
    """For a state of the register, a state of the system that has the same output, but for the lead."""
    lead: int = 0
    """The system then skips this many bits of the register's output."""


class NoRegister(NamedTuple):
    """The proof that no register has a system's outputs.

    Two outputs agree in their first m bits and differ in the next, so a register would need more than m stages. It
    would then put out every word of m + 1 bits, but the system misses one.
    """

    length: int
    """This is m."""
    missing: int
    parting: tuple[int, int] | None
    """States with those two outputs. There are none if the output is a constant, and m is then 0."""


def verify_equivalent(system: System, found: Equivalent, deadline: Deadline) -> None:
    """Outputs from random states obey the recurrence, and random states of the register are matched by the system."""
    register, generator = found.register, random.Random(0)
    stages, statement = register.stages, f"the system is a register with {register.stages} stages"
    steps = system.stages + stages + _FURTHER_STEPS
    starts = [generator.getrandbits(stages) for _ in range(_CASES)]
    matched = in_lanes([found.system_state(start) for start in starts], system.stages)
    # The lower lanes hold the matched states, and the upper ones any states.
    observed = outputs(system, [bit | generator.getrandbits(_CASES) << _CASES for bit in matched])
    expected, sequence = in_lanes(starts, stages), list[int]()
    for time in range(steps):
        deadline.check()
        sequence.append(next(observed))
        if time >= stages:
            error = every_lane(register.feedback(sequence[time - stages : time])) ^ sequence[time]
            confirm(error & ((1 << 2 * _CASES) - 1) == 0, statement)
    while len(expected) < found.lead + stages:
        deadline.check()
        expected.append(every_lane(register.feedback(expected[-stages:])))
    pairs = zip(expected[found.lead :], sequence[:stages], strict=True)
    confirm(all((left ^ right) & _EVERY_CASE == 0 for left, right in pairs), statement)


def verify_parting(system: System, proof: NoRegister) -> None:
    if proof.parting is not None:
        observed = outputs(system, in_lanes(proof.parting, system.stages))
        differ = [next(observed) & 3 in (1, 2) for _ in range(proof.length + 1)]
        confirm(differ == [False] * proof.length + [True], f"two outputs part after {proof.length} bits")
