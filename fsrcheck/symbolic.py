"""What a Z3 check is written with: unknown bits, words, integers and functions, and operations on words.

A formula takes ``&``, ``|``, ``^``, ``~`` and ``==``, and an integer the usual arithmetic and comparisons. An
obligation is proved for every value of its unknowns. Unknowns with the same name are the same.
"""

from collections.abc import Sequence

from fsrcheck.circuit import bits
from fsrcheck.circuit.bits import B, all_of, any_of
from fsrcheck.circuit.plain import answer
from fsrcheck.engines.terms import FALSE, TRUE, Formula, Number, number
from fsrcheck.engines.unknowns import (
    positions_of,
    unknown_bit,
    unknown_integer,
    unknown_logic,
    unknown_sequence,
    unknown_series,
    unknown_word,
)

__all__ = [
    "FALSE",
    "TRUE",
    "Formula",
    "Number",
    "all_of",
    "any_of",
    "below",
    "choose",
    "constant_word",
    "equal",
    "implies",
    "unknown_bit",
    "unknown_integer",
    "unknown_logic",
    "unknown_sequence",
    "unknown_series",
    "unknown_word",
]


def constant_word(value: int, width: int) -> list[Formula]:
    positions = positions_of(width)
    if value >> width:
        raise ValueError(
            f"the constant {value} does not fit a width of {width} bits: it must be from 0 to 2^{width} - 1"
        )
    return [TRUE if value >> position & 1 else FALSE for position in positions]


def equal(left: Sequence[B], right: Sequence[B]) -> B:
    return answer(bits.equal(left, right), left, right)


def implies(premise: Formula, conclusion: Formula) -> Formula:
    return answer(~premise | conclusion, [premise, conclusion])


def choose(condition: Formula, then: Number | int, otherwise: Number | int) -> Number:
    return Number.make("ite", *_formulas([condition]), number(then), number(otherwise))


def below(left: Sequence[Formula], right: Sequence[Formula]) -> Formula:
    """Whether ``left`` is the smaller integer, by the solver's own order on bit-vectors and not by a circuit."""
    if not left or len(left) != len(right):
        raise ValueError(f"the words must be equally wide and not empty, not {len(left)} and {len(right)} bits")
    return Formula.make("bvult", *_formulas([*left, *right]))


def _formulas(values: Sequence[Formula]) -> Sequence[Formula]:
    for value in values:
        if not isinstance(value, Formula):
            raise TypeError(f"a formula is needed, not {type(value).__name__}")
    return values
