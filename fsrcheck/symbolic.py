"""What a Z3 check is written with: unknown bits, words, integers and functions, and operations on words.

A formula takes ``&``, ``|``, ``^``, ``~`` and ``==``, and an integer the usual arithmetic and comparisons. An
obligation is proved for every value of its unknowns. Unknowns with the same name are the same.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from fsrcheck.circuit import bits
from fsrcheck.circuit.bits import B, all_of, any_of
from fsrcheck.circuit.plain import answer
from fsrcheck.engines.terms import FALSE, TRUE, Formula, Number, number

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


def unknown_bit(name: str) -> Formula:
    return Formula.make("unknown", payload=name)


def unknown_word(name: str, width: int) -> list[Formula]:
    """Bits named ``name[0]``, ``name[1]``, …, the oldest and least significant first."""
    return [unknown_bit(f"{name}[{position}]") for position in _positions(width)]


def _positions(width: int) -> range:
    if width < 0:
        raise ValueError(f"width must be at least 0, not {width}")
    return range(width)


def unknown_integer(name: str) -> Number:
    return Number.make("unknown", payload=name)


@dataclass(frozen=True)
class UnknownLogic:
    name: str
    inputs: int

    def __call__(self, word: Sequence[Formula], /) -> Formula:
        if len(word) != self.inputs:
            raise ValueError(f"word must have {self.inputs} bits, not {len(word)}")
        return Formula.make("unknown", *word, payload=self.name)


def unknown_logic(name: str, inputs: int) -> UnknownLogic:
    """Any Boolean function of a word. It can stand wherever a circuit can."""
    return UnknownLogic(name, inputs)


def unknown_sequence(name: str) -> Callable[[Number | int], Formula]:
    """Any map from the integers to bits."""
    return lambda index: Formula.make("unknown", number(index), payload=name)


def unknown_series(name: str) -> Callable[[Number | int], Number]:
    """Any map from the integers to the integers."""
    return lambda index: Number.make("unknown", number(index), payload=name)


def constant_word(value: int, width: int) -> list[Formula]:
    positions = _positions(width)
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
