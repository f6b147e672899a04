"""Lemma 3: apart from 0 and 1, conjugate states are never both the minima of their cycles."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Place, Register, Sizes
from fsrcheck.register.cycles import cycle_through_each_state
from fsrcheck.register.table import nonsingular_registers
from fsrcheck.symbolic import Number, choose, unknown_integer, unknown_sequence

from .models.small_registers import random_nonsingular
from .sizes import RANDOM_REGISTERS, SMALL_REGISTERS

LABEL = "lemma:conjugate-nominkiss"

lemma = Claim(
    "lemma-3",
    r"In a nonsingular register, let a state $u$ lie on the cycle $c$ and its conjugate $\widehat{u}$ on the cycle "
    r"$d$, which may be $c$. Unless $u$ is 0 or 1, some state on $c$ or $d$ is smaller than both $u$ and "
    r"$\widehat{u}$.",
    where=Place("Lemma 3", "2.3", 1120, 1127, LABEL),
    uses=["lemma-3.smaller"],
)
lemma.by_lean("FSR.lemma_3")
lemma.proved_at(Place("proof of Lemma 3", "2.3", 1128, 1146, LABEL), narrative=[(1128, 1128), (1146, 1146)])

successors = Claim(
    "lemma-3.successors",
    r"In a nonsingular register with $m$ stages, the successors of a state $u$ and of its conjugate are, in some "
    r"order, $\lfloor u/2 \rfloor$ and $\lfloor u/2 \rfloor + 2^{m-1}$.",
    where=Place("proof of Lemma 3", "2.3", 1129, 1134, LABEL),
)
successors.by_lean("FSR.lemma_3_successors")

smaller = Claim(
    "lemma-3.smaller",
    r"The successors of $u$ and $\widehat{u}$ lie on their cycles, and the two states are $2\lfloor u/2 \rfloor$ and "
    r"the next number. If $\lfloor u/2 \rfloor > 0$, it is below both states. So is the smaller successor, and the "
    r"least state on the two cycles is no larger than that. Otherwise $u$ is 0 or 1.",
    where=Place("proof of Lemma 3, second paragraph", "2.3", 1135, 1145, LABEL),
    uses=["lemma-3.successors"],
)
smaller.by_lean("FSR.lemma_3_smaller")


def conjugate(u: Number) -> Number:
    return choose(u % 2 == 0, u + 1, u - 1)


def step(u: Number, half: Number) -> Number:
    """The successor under the feedback x0 + g(x1, …), for any g. ``half`` stands for 2^(m−1)."""
    feedback = (u % 2 == 1) ^ unknown_sequence("g")(u // 2)
    return u // 2 + choose(feedback, half, 0)


@successors.by_smt("every nonsingular register, any number of stages", strength="all-sizes")
def successors_share_their_low_bits() -> Obligation:
    u, half = unknown_integer("u"), unknown_integer("half")
    a, b = step(u, half), step(conjugate(u), half)
    low, high = u // 2, u // 2 + half
    return Obligation(given=(u >= 0) & (u < 2 * half), show=((a == low) & (b == high)) | ((a == high) & (b == low)))


@successors.by_enumeration("every nonsingular register", stages=SMALL_REGISTERS)
def successors_in_small_registers(stages: int) -> Iterator[Obligation]:
    for f in nonsingular_registers(stages):
        for u in f.states:
            yield Obligation(show={f.step(u), f.step(u ^ 1)} == {u // 2, u // 2 + 2 ** (stages - 1)}, f=f, u=u)


@smaller.by_enumeration("every nonsingular register", stages=Sizes(quick=[1, 2, 3]))
def a_successor_is_below_the_pair(stages: int) -> Iterator[Obligation]:
    for f in nonsingular_registers(stages):
        states_with = [c.windows(stages) for c in cycle_through_each_state(f)]
        for u in f.states:
            pair, half = sorted([u, u ^ 1]), u // 2
            on_cycles = all(f.step(v) in states_with[v] for v in pair)
            yield Obligation(show=on_cycles and pair == [2 * half, 2 * half + 1], f=f, u=u)
            descends = min(states_with[u] | states_with[u ^ 1]) <= min(map(f.step, pair)) < pair[0]
            yield Obligation(show=half < pair[0] and descends if half else u in (0, 1), f=f, u=u)


@lemma.by_smt("every nonsingular register, any number of stages", strength="all-sizes")
def a_successor_is_smaller() -> Obligation:
    """A cycle contains the successor of each of its states, so the minimum is at most either successor."""
    u, half, minimum = unknown_integer("u"), unknown_integer("half"), unknown_integer("minimum")
    return Obligation(
        given=(u >= 0) & (u < 2 * half) & (minimum <= step(u, half)) & (minimum <= step(conjugate(u), half)),
        show=((minimum < u) & (minimum < conjugate(u))) | (u == 0) | (u == 1),
    )


def minimum_is_below_each_pair(f: Register) -> Iterator[Obligation]:
    cycle_of = cycle_through_each_state(f)
    minimum = {c: min(c.windows(f.stages)) for c in set(cycle_of)}
    for u in f.states:
        lowest = min(minimum[cycle_of[u]], minimum[cycle_of[u ^ 1]])
        yield Obligation(show=lowest < min(u, u ^ 1) or u in (0, 1), f=f, u=u)


@lemma.by_enumeration("every nonsingular register", stages=SMALL_REGISTERS)
def minima_in_small_registers(stages: int) -> Iterator[Obligation]:
    for f in nonsingular_registers(stages):
        yield from minimum_is_below_each_pair(f)


@lemma.by_hypothesis("random nonsingular registers", examples=25, stages=RANDOM_REGISTERS)
def minima_in_random_registers(draw: Draw, stages: int) -> Iterator[Obligation]:
    return minimum_is_below_each_pair(random_nonsingular(draw, stages))
