"""The case splits that bring the formulas of Lemmas 11 and 12 within the solver's reach at ℓ = 9.

A check that splits into cases shows that they cover everything. For the other devices ``remarks_splitting`` has a
claim, and a check that uses one relies on that claim: ``remark.listed-minima`` or ``remark.order-of-words``.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType

from fsrcheck.circuit.bits import conjugate
from fsrcheck.reductions import algorithm1
from fsrcheck.symbolic import FALSE, TRUE, Formula, any_of, constant_word, equal

from . import state_tests
from .state_tests import advance, cycle_states, exceptional_minima, on_p0, window_of_p0
from .word_order import Word, order_facts


def three_cases_of(start: Word, shared: Word) -> Iterator[tuple[str, Formula, Word]]:
    """Three cases for the 4ℓ − 1 bits x that two conjugate states share: a name, a premise, and x.

    Where one of the states is on a cycle of p0, it is built from the 2ℓ free bits of ``start``.
    """
    on_short_cycle = window_of_p0(start)
    yield "0‖x is on p0", ~start[0], on_short_cycle[1:]
    yield "1‖x is on p0", start[0], on_short_cycle[1:]
    yield "neither is on p0", ~on_p0([FALSE, *shared]) & ~on_p0([TRUE, *shared]), shared


def is_covered(shared: Word) -> Formula:
    """Whether one of the three cases gives this x."""
    starts = ([first, *shared[: len(shared) // 2]] for first in (FALSE, TRUE))
    return any_of(premise & equal(x, shared) for start in starts for _, premise, x in three_cases_of(start, shared))


def order_on_cycle(state: Word, steps: int = 0) -> Formula:
    """The facts for u_1, …, u_6ℓ and one state among them."""
    return order_facts(cycle_states(advance(state, 1)), advance(state, steps))


def order_on_both_cycles(shared: Word) -> Formula:
    state = [FALSE, *shared]
    return order_on_cycle(state) & order_on_cycle(conjugate(state))


def among(word: Word, values: Sequence[int]) -> Formula:
    """Whether the word is one of these integers."""
    found = FALSE
    for value in values:
        found |= equal(word, constant_word(value, len(word)))
    return found


@contextmanager
def replacing(module: ModuleType, name: str, function: Callable[[Word], Formula]) -> Iterator[None]:
    """Within the block, the module's own code calls this function in place of one of its own."""
    original = getattr(module, name)
    setattr(module, name, function)
    try:
        yield
    finally:
        setattr(module, name, original)


@contextmanager
def with_listed_minima(ell: int) -> Iterator[None]:
    """The test for a minimum of 𝔇, and the test q of Algorithm 1, look a state up in a list.

    As written, each compares 36ℓ² pairs of states. The block must not yield: other code would see the replacements.
    """
    minima = exceptional_minima(ell)
    with (
        replacing(state_tests, "is_exceptional_minimum", lambda state: among(state, minima)),
        replacing(algorithm1, "is_shifted_representative", lambda state: among(advance(state, ell), minima)),
    ):
        yield
