"""The steps in the proof of Lemma 5. A place is a cycle with an index below its period."""

from collections.abc import Iterator
from itertools import product

from fsrcheck import Claim, Obligation, Place, Sizes
from fsrcheck.register.cycles import Cycle

from .lemma_05 import LABEL
from .models.cycle_sets import (
    cycle_sets,
    cycles_with_period,
    prefixes_are_distinct,
    suffixes_are_distinct,
    wide_windows,
    windows,
)

EVERY_SET = "every set of cycles, every m"
TOTALS = Sizes(quick=range(2, 7))
EVERY_PAIR = "every two cycles of at most this period, every m"
PERIODS = Sizes(quick=[4])


def sets_and_widths(total_period: int) -> Iterator[tuple[frozenset[Cycle], int]]:
    return product(cycle_sets(total_period), range(1, total_period + 1))


def pairs_and_widths(period: int) -> Iterator[tuple[Cycle, Cycle, int]]:
    cycles = [c for length in range(1, period + 1) for c in cycles_with_period(length)]
    return product(cycles, cycles, range(1, 2 * period))


def words_at_places(cycles: frozenset[Cycle], m: int) -> tuple[list[int], list[int]]:
    """The x and the y of each place."""
    ys = [y for c in cycles for y in wide_windows(c, m)]
    return [y >> 1 for y in ys], ys


def agree_going_back(ys: list[int], zs: list[int], i: int, j: int) -> bool:
    """Whether two places have the same x, however far one goes back. The lists hold the y of their cycles."""
    return all(ys[(i - t) % len(ys)] >> 1 == zs[(j - t) % len(zs)] >> 1 for t in range(len(ys) * len(zs)))


places = Claim(
    "lemma-5.places",
    r"At each place on a set of cycles, let $y$ be the $m + 1$ bits that start there, and $x$ the $m$ bits that start "
    r"one place later. The windows of $m$ bits are the $x$, and those of $m + 1$ bits are the $y$.",
    where=Place("proof of Lemma 5, notation", "2.3", 1171, 1185, LABEL),
)
places.by_lean("FSR.lemma_5_places")


@places.by_enumeration(EVERY_SET, total_period=TOTALS)
def windows_stand_at_places(total_period: int) -> Iterator[Obligation]:
    for cycles, m in sets_and_widths(total_period):
        xs, ys = words_at_places(cycles, m)
        yield Obligation(show=set(xs) == windows(cycles, m) and set(ys) == windows(cycles, m + 1), cycles=cycles, m=m)


injective = Claim(
    "lemma-5.injective",
    r"If a set of cycles has as many windows of $m$ bits as its periods add up to, then different places have "
    r"different $x$, and different $y$. No two windows of $m + 1$ bits then end in the same $m$ bits.",
    where=Place("proof of Lemma 5, first case", "2.3", 1186, 1194, LABEL),
    uses=["lemma-5.places"],
)
injective.by_lean("FSR.lemma_5_injective")


@injective.by_enumeration(EVERY_SET, total_period=TOTALS)
def enough_windows_all_differ(total_period: int) -> Iterator[Obligation]:
    for cycles, m in sets_and_widths(total_period):
        xs, ys = words_at_places(cycles, m)
        yield Obligation(
            given=len(windows(cycles, m)) == total_period,
            show=len(set(xs)) == len(set(ys)) == len(ys) and suffixes_are_distinct(cycles, m),
            cycles=cycles,
            m=m,
        )


repeat = Claim(
    "lemma-5.repeat",
    r"If the number of windows of $m$ bits on a set of cycles is not its total period, two places have the same $x$.",
    where=Place("proof of Lemma 5, second case", "2.3", 1195, 1198, LABEL),
    uses=["lemma-5.places"],
)
repeat.by_lean("FSR.lemma_5_repeat")


@repeat.by_enumeration(EVERY_SET, total_period=Sizes(quick=range(3, 7)))
def too_few_windows_repeat(total_period: int) -> Iterator[Obligation]:
    for cycles, m in sets_and_widths(total_period):
        xs, _ = words_at_places(cycles, m)
        yield Obligation(given=len(windows(cycles, m)) != total_period, show=len(set(xs)) < len(xs), cycles=cycles, m=m)


back = Claim(
    "lemma-5.claim.back",
    r"If two places have the same $y$, the places before them have the same $x$. So if on two cycles the same $x$ "
    r"always comes with the same $y$, two places with the same $x$ still have the same $x$ however far one goes back.",
    where=Place("proof of the claim in the proof of Lemma 5, going back", "2.3", 1206, 1214, LABEL),
)
back.by_lean("FSR.lemma_5_claim_back")


@back.by_enumeration(EVERY_PAIR, period=PERIODS)
def agreement_extends_backwards(period: int) -> Iterator[Obligation]:
    for c, d, m in pairs_and_widths(period):
        ys, zs = wide_windows(c, m), wide_windows(d, m)
        same_x = [(i, j) for i, y in enumerate(ys) for j, z in enumerate(zs) if y >> 1 == z >> 1]
        same_y = [(i, j) for i, j in same_x if ys[i] == zs[j]]
        for i, j in same_y:
            yield Obligation(show=ys[i - 1] >> 1 == zs[j - 1] >> 1, c=c, d=d, m=m, i=i, j=j)
            yield Obligation(given=same_x == same_y, show=agree_going_back(ys, zs, i, j), c=c, d=d, m=m, i=i, j=j)


same_place = Claim(
    "lemma-5.claim.same-place",
    r"For $m \ge 1$, two places that have the same $x$ however far one goes back are the same place of the same cycle.",
    where=Place("proof of the claim in the proof of Lemma 5, the contradiction", "2.3", 1215, 1220, LABEL),
)
same_place.by_lean("FSR.lemma_5_claim_same_place")


@same_place.by_enumeration(EVERY_PAIR, period=PERIODS)
def the_past_determines_the_place(period: int) -> Iterator[Obligation]:
    for c, d, m in pairs_and_widths(period):
        ys, zs = wide_windows(c, m), wide_windows(d, m)
        for i, j in product(range(c.period), range(d.period)):
            if agree_going_back(ys, zs, i, j):
                yield Obligation(show=(c, i) == (d, j), c=c, d=d, m=m, i=i, j=j)


not_injective = Claim(
    "lemma-5.not-injective",
    r"If the number of windows of $m$ bits on a set of cycles is not its total period, two places have the same $x$ "
    r"and different $y$. So two windows of $m + 1$ bits end in the same $m$ bits.",
    where=Place("proof of Lemma 5, end of the second case", "2.3", 1221, 1228, LABEL),
    uses=["lemma-5.places", "lemma-5.repeat", "lemma-5.claim"],
)
not_injective.by_lean("FSR.lemma_5_not_injective")


@not_injective.by_enumeration(EVERY_SET, total_period=Sizes(quick=range(3, 7)))
def too_few_windows_collide(total_period: int) -> Iterator[Obligation]:
    for cycles, m in sets_and_widths(total_period):
        _, ys = words_at_places(cycles, m)
        yield Obligation(
            given=len(windows(cycles, m)) != total_period,
            show=any(y ^ 1 in ys for y in ys) and not suffixes_are_distinct(cycles, m),
            cycles=cycles,
            m=m,
        )


first_bits = Claim(
    "lemma-5.first-bits",
    r"A set of cycles has as many windows of $m$ bits as its periods add up to exactly when no two of its windows of "
    r"$m + 1$ bits begin with the same $m$ bits.",
    where=Place("proof of Lemma 5, the part left to the reader", "2.3", 1229, 1230, LABEL),
)
first_bits.by_lean("FSR.lemma_5_first_bits")


@first_bits.by_enumeration(EVERY_SET, total_period=TOTALS)
def beginnings_differ_with_enough_windows(total_period: int) -> Iterator[Obligation]:
    for cycles, m in sets_and_widths(total_period):
        enough = len(windows(cycles, m)) == total_period
        yield Obligation(show=enough == prefixes_are_distinct(cycles, m), cycles=cycles, m=m)
