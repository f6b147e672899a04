"""Registers to try the general lemmas on: all the small ones, and random larger ones."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import product as pairs

from fsrcheck import Draw, Register
from fsrcheck.register.cascade import product
from fsrcheck.register.table import all_registers, nonsingular_register

Family = Callable[[int], Iterator[Register]]


def registers_up_to(stages: int, family: Family = all_registers) -> list[Register]:
    return [register for count in range(1, stages + 1) for register in family(count)]


@cache
def every_product(stages: int, family: Family = all_registers) -> list[tuple[Register, Register, Register]]:
    """The triples (f, g, f * g) in which the product has this many stages."""
    return [
        (outer, inner, product(outer, inner))
        for inner_stages in range(1, stages)
        for outer, inner in pairs(family(stages - inner_stages), family(inner_stages))
    ]


def random_register(draw: Draw, stages: int) -> Register:
    return Register(stages, bytes(draw.bits(1 << stages)))


def random_nonsingular(draw: Draw, stages: int) -> Register:
    return nonsingular_register(stages, draw.bits(1 << (stages - 1)))


def random_factors(
    draw: Draw, stages: int, random_factor: Callable[[Draw, int], Register] = random_register
) -> tuple[Register, Register]:
    """An outer and an inner register, with this many stages together."""
    inner_stages = draw.integer(1, stages - 1)
    return random_factor(draw, stages - inner_stages), random_factor(draw, inner_stages)


def generates_zero(register: Register) -> bool:
    return register.characteristic(0) == 0


def prefixes(register: Register, length: int) -> set[bytes]:
    """The first bits of each of the register's sequences."""
    return {bytes(register.output(state, length)) for state in register.states}


def trajectory(f: Register, state: int, count: int) -> list[int]:
    """The first ``count`` states that the register goes through, beginning with this one."""
    states = [state]
    while len(states) < count:
        states.append(f.step(states[-1]))
    return states
