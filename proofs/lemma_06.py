"""Lemma 6: cycles of sequences are cycles of states."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Place, Register, Sizes
from fsrcheck.register.cycles import Cycle, cycle_structure
from fsrcheck.register.table import nonsingular_registers

from .models.small_registers import random_nonsingular, trajectory
from .sizes import RANDOM_REGISTERS

LABEL = "lemma:cycle-state-cycle"

lemma = Claim(
    "lemma-6",
    r"Let $v$ be a window of $m$ bits on a cycle of period $p$ of a nonsingular $m$-stage register. Stepping from $v$ "
    r"first returns to $v$ after $p$ steps, and on the way visits exactly the cycle's windows of $m$ bits.",
    where=Place("Lemma 6", "2.3", 1266, 1273, LABEL),
    uses=["lemma-6.return", "lemma-6.period", "lemma-6.states"],
)
lemma.by_lean("FSR.lemma_6")
lemma.proved_at(Place("proof of Lemma 6", "2.3", 1274, 1290, LABEL), narrative=[(1274, 1274), (1290, 1290)])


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


def first_laps(stages: int) -> Iterator[tuple[Register, Cycle, list[int]]]:
    """Each nonsingular register and cycle, with the states from each window of that cycle until it first returns."""
    for f in nonsingular_registers(stages):
        for c in cycle_structure(f):
            for v in c.windows(stages):
                walk = trajectory(f, v, len(f.states) + 1)
                yield f, c, walk[: walk.index(v, 1)]


returns = Claim(
    "lemma-6.return",
    r"Stepping a nonsingular register from a window $v$ of a cycle of period $p$ first returns to $v$ after some "
    r"$q \le p$ steps.",
    where=Place("proof of Lemma 6, the first return", "2.3", 1275, 1277, LABEL),
    uses=["preliminaries.initial-states"],
)
returns.by_lean("FSR.lemma_6_return")


@returns.by_enumeration("every nonsingular register", stages=Sizes(quick=[1, 2, 3]))
def a_lap_takes_at_most_a_period(stages: int) -> Iterator[Obligation]:
    for f, c, lap in first_laps(stages):
        yield Obligation(show=len(lap) <= c.period, f=f, c=c, v=lap[0])


period = Claim(
    "lemma-6.period",
    r"If stepping from a window of a cycle first returns after $q$ steps, the oldest bits of these $q$ states spell "
    r"that cycle, and $q$ is its period.",
    where=Place("proof of Lemma 6, the period", "2.3", 1278, 1284, LABEL),
    uses=["preliminaries.initial-states"],
)
period.by_lean("FSR.lemma_6_period")


@period.by_enumeration("every nonsingular register", stages=Sizes(quick=[1, 2, 3]))
def a_lap_spells_the_cycle(stages: int) -> Iterator[Obligation]:
    for f, c, lap in first_laps(stages):
        yield Obligation(show=Cycle.of(v & 1 for v in lap) == c and len(lap) == c.period, f=f, c=c, v=lap[0])


visited = Claim(
    "lemma-6.states",
    r"Let stepping from a window $v$ of a cycle first return after its period $p$. All states after and before $v$ are "
    r"windows of the cycle. The cycle has exactly $p$ windows, and they are the first $p$ states from $v$ on.",
    where=Place("proof of Lemma 6, counting the windows", "2.3", 1285, 1289, LABEL),
    uses=["lemma-6.period"],
)
visited.by_lean("FSR.lemma_6_states")


@visited.by_enumeration("every nonsingular register", stages=Sizes(quick=[1, 2, 3]))
def a_lap_lists_the_windows(stages: int) -> Iterator[Obligation]:
    for f, c, lap in first_laps(stages):
        states = c.windows(stages)
        closed = all((v in states) == (f.step(v) in states) for v in f.states)
        yield Obligation(given=len(lap) == c.period, show=closed and sorted(lap) == sorted(states), f=f, c=c, v=lap[0])
