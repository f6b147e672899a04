"""Lemma 6: cycles of sequences are cycles of states."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Place, Register, Sizes
from fsrcheck.register.cycles import cycle_structure
from fsrcheck.register.table import nonsingular_registers

from .models.small_registers import random_nonsingular, trajectory
from .sizes import RANDOM_REGISTERS

lemma = Claim(
    "lemma-6",
    r"Let $v$ be a window of $m$ bits on a cycle of period $p$ of a nonsingular $m$-stage register. Stepping from $v$ "
    r"first returns to $v$ after $p$ steps, and on the way visits exactly the cycle's windows of $m$ bits.",
    where=Place("Lemma 6", "2.3", 1266, 1273, "lemma:cycle-state-cycle"),
    uses=["preliminaries.initial-states"],
)
lemma.by_lean("FSR.lemma_6")


def orbits_are_windows(f: Register) -> Iterator[Obligation]:
    for c in cycle_structure(f):
        states = c.windows(f.stages)
        for v in states:
            orbit = trajectory(f, v, c.period + 1)
            first_return_at_period = orbit[-1] == v and v not in orbit[1:-1]
            yield Obligation(show=first_return_at_period and set(orbit) == states, f=f, c=c, v=v)


@lemma.by_enumeration(
    "every nonsingular register", stages=Sizes(quick=[1, 2, 3], standard=[1, 2, 3, 4], deep=[1, 2, 3, 4, 5])
)
def orbits_in_small_registers(stages: int) -> Iterator[Obligation]:
    for f in nonsingular_registers(stages):
        yield from orbits_are_windows(f)


@lemma.by_hypothesis("random nonsingular registers", examples=25, stages=RANDOM_REGISTERS)
def orbits_in_random_registers(draw: Draw, stages: int) -> Iterator[Obligation]:
    return orbits_are_windows(random_nonsingular(draw, stages))
