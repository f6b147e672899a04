"""What a Z3 check is written with: unknown bits, words, integers and functions, and operations on words.

A formula takes ``&``, ``|``, ``^``, ``~`` and ``==``, and an integer the usual arithmetic and comparisons. An
obligation is proved for every value of its unknowns. Unknowns with the same name are the same.
"""

from collections.abc import Sequence

from fsrcheck.circuit import bits
from fsrcheck.circuit.bits import B, all_of, any_of
from fsrcheck.circuit.plain import comparable_bit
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
    """The word of ``TRUE`` and ``FALSE`` that has this value, the least significant bit first.

    >>> [bit is TRUE for bit in constant_word(6, 4)]
    [False, True, True, False]
    """
    positions = positions_of(width)
    if value >> width:
        raise ValueError(
            f"the constant {value} does not fit a width of {width} bits: it must be from 0 to 2^{width} - 1"
        )
    return [TRUE if value >> position & 1 else FALSE for position in positions]


def equal(left: Sequence[B], right: Sequence[B]) -> B:
    """Whether two words of the same width agree in every bit. On lists, Python's own ``==`` gives no formula.

    >>> equal(constant_word(5, 3), [TRUE, FALSE, TRUE]) is TRUE
    True
    """
    return comparable_bit(bits.equal(left, right), left, right)


def implies(premise: Formula, conclusion: Formula) -> Formula:
    """The formula that is false only where the premise is true and the conclusion is not.

    >>> implies(FALSE, unknown_bit("x")) is TRUE
    True
    """
    return comparable_bit(~premise | conclusion, [premise, conclusion])


def choose(condition: Formula, then: Number | int, otherwise: Number | int) -> Number:
    """The integer that is ``then`` where the condition is true, and ``otherwise`` elsewhere.

    >>> claim = Claim("absolute", "An absolute value is not negative.")
    >>> @claim.by_smt()
    ... def every_integer():
    ...     n = unknown_integer("n")
    ...     return Obligation(show=choose(n < 0, -n, n) >= 0)
    """
    return Number.make("ite", *_formulas([condition]), number(then), number(otherwise))


def below(left: Sequence[Formula], right: Sequence[Formula]) -> Formula:
    """Whether ``left`` is the smaller integer, by the solver's own order on bit-vectors and not by a circuit.

    >>> claim = Claim("highest-bit", "A word of 4 bits is below 8 exactly if its highest bit is 0.")
    >>> @claim.by_smt()
    ... def every_word():
    ...     x = unknown_word("x", 4)
    ...     return Obligation(show=below(x, constant_word(8, 4)) == ~x[3])
    """
    if not left or len(left) != len(right):
        raise ValueError(f"the words must be equally wide and not empty, not {len(left)} and {len(right)} bits")
    return Formula.make("bvult", *_formulas([*left, *right]))


def _formulas(values: Sequence[Formula]) -> Sequence[Formula]:
    for value in values:
        if not isinstance(value, Formula):
            raise TypeError(f"a formula is needed, not {type(value).__name__}")
    return values
