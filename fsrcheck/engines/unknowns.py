"""The unknowns of a Z3 check. ``fsrcheck.symbolic`` makes them public."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from fsrcheck.engines.terms import Formula, Number, number


def unknown_bit(name: str) -> Formula:
    return Formula.make("unknown", payload=name)


def unknown_word(name: str, width: int) -> list[Formula]:
    """Bits named ``name[0]``, ``name[1]``, …, the oldest and least significant first."""
    return [unknown_bit(f"{name}[{position}]") for position in positions_of(width)]


def positions_of(width: int) -> range:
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
