"""Sets of cycles, and their windows."""

from collections.abc import Collection, Iterator
from functools import cache
from itertools import product

from fsrcheck import Draw
from fsrcheck.circuit.bits import to_integer
from fsrcheck.register.cycles import Cycle


@cache
def cycles_with_period(period: int) -> list[Cycle]:
    repeating = {Cycle.of(bits) for bits in product((0, 1), repeat=period)}
    return sorted(cycle for cycle in repeating if cycle.period == period)


def cycle_sets(total: int) -> Iterator[frozenset[Cycle]]:
    """Every set of cycles whose periods add up to this total."""
    cycles = [cycle for period in range(1, total + 1) for cycle in cycles_with_period(period)]

    def extend(chosen: frozenset[Cycle], start: int, missing: int) -> Iterator[frozenset[Cycle]]:
        if not missing:
            yield chosen
        for index in range(start, len(cycles)):
            if cycles[index].period > missing:
                break
            yield from extend(chosen | {cycles[index]}, index + 1, missing - cycles[index].period)

    return extend(frozenset(), 0, total)


def random_cycle(draw: Draw) -> Cycle:
    return Cycle.of(draw.bits(draw.integer(1, 12)))


def total_period(cycles: Collection[Cycle]) -> int:
    return sum(cycle.period for cycle in cycles)


def windows(cycles: Collection[Cycle], width: int) -> set[int]:
    return {window for cycle in cycles for window in cycle.windows(width)}


def wide_windows(c: Cycle, m: int) -> list[int]:
    """Lemma 5's y at each place of the cycle. Its x is y without the oldest bit."""
    repeated = c.bits * (m + 1)
    return [to_integer(repeated[j : j + m + 1]) for j in range(c.period)]


def suffixes_are_distinct(cycles: Collection[Cycle], m: int) -> bool:
    """Whether v ↦ ⌊v⌋_m is injective on the windows of width m + 1."""
    wide = windows(cycles, m + 1)
    return len({window >> 1 for window in wide}) == len(wide)


def prefixes_are_distinct(cycles: Collection[Cycle], m: int) -> bool:
    """Whether v ↦ ⌈v⌉_m is injective on the windows of width m + 1."""
    wide = windows(cycles, m + 1)
    return len({window % 2**m for window in wide}) == len(wide)
