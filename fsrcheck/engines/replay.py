"""Evaluating terms on plain integers, so that no counterexample rests on a solver's word."""

import re
from collections.abc import Callable, Mapping, Sequence
from math import prod

from fsrcheck.circuit.bits import to_integer
from fsrcheck.engines.smtlib import Signature, signature
from fsrcheck.engines.terms import Formula, Term, bottom_up

_MEANING: dict[str, Callable[[Sequence[int]], int]] = {
    "not": lambda values: 1 - values[0],
    "and": min,
    "or": max,
    "xor": lambda values: sum(values) % 2,
    "+": sum,
    "-": lambda values: values[0] - values[1],
    "*": prod,
    "div": lambda values: values[0] // values[1],
    "mod": lambda values: values[0] % values[1],
    "<": lambda values: values[0] < values[1],
    "=": lambda values: values[0] == values[1],
    "ite": lambda values: values[1] if values[0] else values[2],
    "bvult": lambda values: to_integer(values[: len(values) // 2]) < to_integer(values[len(values) // 2 :]),
}


class Assignment:
    """Values for the unknowns. Each is asked of ``source`` once, so that a function is a function."""

    def __init__(self, source: Callable[[Signature, tuple[int, ...]], int]) -> None:
        self._source = source
        self._tables: dict[Signature, dict[tuple[int, ...], int]] = {}
        self._values: dict[Term, int] = {}

    def value(self, root: Term) -> int:
        for term in bottom_up([root]):
            if term not in self._values:
                self._values[term] = self._apply(term, tuple(self._values[argument] for argument in term.arguments))
        return self._values[root]

    def _apply(self, term: Term, arguments: tuple[int, ...]) -> int:
        if term.operator == "constant":
            return int(term.payload)
        if term.operator != "unknown":
            return int(_MEANING[term.operator](arguments))
        table = self._tables.setdefault(signature(term), {})
        if arguments not in table:
            table[arguments] = self._source(signature(term), arguments)
        return table[arguments]

    def substitute(self, value: object) -> object:
        """The value with each term in it evaluated. A word becomes ``bytes``."""
        if isinstance(value, Term):
            return self.value(value)
        if isinstance(value, list | tuple):
            entries = [self.substitute(entry) for entry in value]
            is_word = value and all(isinstance(entry, Formula) for entry in value)
            return bytes(map(self.value, value)) if is_word else entries
        if isinstance(value, Mapping):
            return {key: self.substitute(entry) for key, entry in value.items()}
        return value

    def unknowns(self) -> dict[str, object]:
        """Every value asked for so far. In a word, a bit that plays no part shows as 0."""
        shown: dict[str, object] = {}
        words: dict[str, dict[int, int]] = {}
        for (name, domain, _), table in sorted(self._tables.items()):
            if domain:
                separator = ", " if "Int" in domain else ""
                shown[name] = {separator.join(map(str, point)): value for point, value in sorted(table.items())}
            elif bit := re.fullmatch(r"(.*)\[(\d+)\]", name):
                words.setdefault(bit[1], {})[int(bit[2])] = table[()]
            else:
                shown[name] = table[()]
        return {name: bytes(bits.get(at, 0) for at in range(max(bits) + 1)) for name, bits in words.items()} | shown
