"""Quantifier-free terms over bits and integers, kept apart from any solver.

Equal terms are one object, constants fold, and a sum of bits is kept as the set of its summands. So the states of an
LFSR are the same terms by whichever path they are reached, which is what keeps the paper's obligations small.
"""

import sys
from collections.abc import Iterable, Iterator
from itertools import count
from typing import ClassVar, Self
from weakref import WeakValueDictionary
from zlib import crc32


class Term:
    """``operator`` is that of SMT-LIB, or "constant" with a value, or "unknown" with a name, in ``payload``."""

    __slots__ = ("__weakref__", "arguments", "operator", "payload", "rank", "serial")
    _made: ClassVar[WeakValueDictionary[tuple[object, ...], "Term"]] = WeakValueDictionary()
    _serials: ClassVar[Iterator[int]] = count()

    serial: int
    operator: str
    arguments: tuple["Term", ...]
    payload: int | str
    rank: int
    """A hash of the structure. It orders the arguments of commutative operators the same way in every run."""

    @classmethod
    def make(cls, operator: str, *arguments: "Term", payload: int | str = "") -> Self:
        key = (cls, operator, payload, *[argument.serial for argument in arguments])
        term = cls._made.get(key)
        if not isinstance(term, cls):
            term = cls._made[key] = cls()
            term.operator, term.arguments, term.payload = operator, arguments, payload
            term.serial = next(cls._serials)
            term.rank = hash((crc32(f"{operator} {payload}".encode()), *(argument.rank for argument in arguments)))
        return term

    def __bool__(self) -> bool:
        raise TypeError("a symbolic term is neither true nor false: use &, |, ~ and equal(), not and, or, not and if")


def _ordered(terms: Iterable[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: term.rank)


class Formula(Term):
    """A symbolic bit, which is also a statement. It takes ``&``, ``|``, ``^``, ``~``, ``==`` and ``!=``.

    ``TRUE`` and ``FALSE`` are the constant formulas. Equal formulas are one object, and constants fold.

    >>> x = unknown_bit("x")
    >>> isinstance(x, Formula), (x ^ x) is FALSE, (x | ~x) is TRUE
    (True, True, True)
    """

    __slots__ = ()
    __hash__ = object.__hash__

    def _unsigned(self) -> tuple["Formula", bool]:
        """The formula without its negation, and whether it had one. TRUE is the negation of FALSE."""
        if self.operator == "not":
            return formula(self.arguments[0]), True
        return (FALSE, True) if self is TRUE else (self, False)

    def __invert__(self) -> "Formula":
        unsigned, negated = self._unsigned()
        if negated:
            return unsigned
        return TRUE if self is FALSE else Formula.make("not", self)

    def _connect(self, operator: str, other: "Formula", neutral: "Formula", absorbing: "Formula") -> "Formula":
        if self is other or other is neutral:
            return self
        if self is neutral:
            return other
        if self is absorbing or other is absorbing or self._unsigned()[0] is other._unsigned()[0]:
            return absorbing
        return Formula.make(operator, *_ordered((self, other)))

    def __and__(self, other: "Formula", /) -> "Formula":
        return self._connect("and", _operand(other), TRUE, FALSE)

    def __or__(self, other: "Formula", /) -> "Formula":
        return self._connect("or", _operand(other), FALSE, TRUE)

    def __xor__(self, other: "Formula", /) -> "Formula":
        summands: set[Term] = set()
        flipped = False
        for unsigned, negated in (self._unsigned(), _operand(other)._unsigned()):
            flipped ^= negated
            if unsigned is not FALSE:
                summands ^= set(unsigned.arguments) if unsigned.operator == "xor" else {unsigned}
        total = Formula.make("xor", *_ordered(summands)) if len(summands) > 1 else formula(next(iter(summands), FALSE))
        return ~total if flipped else total

    def __eq__(self, other: object) -> "Formula":  # type: ignore[override]
        return ~(self ^ _operand(other))

    def __ne__(self, other: object) -> "Formula":  # type: ignore[override]
        return self ^ _operand(other)


FALSE = Formula.make("constant", payload=0)
TRUE = Formula.make("constant", payload=1)


def formula(value: object) -> Formula:
    if isinstance(value, Formula):
        return value
    if isinstance(value, bool):
        return TRUE if value else FALSE
    raise TypeError(f"a formula or a bool is needed, not {type(value).__name__}")


def _operand(value: object) -> Formula:
    """What a check combines with a formula."""
    if isinstance(value, bool):
        # That guard needs the classes of this module.
        from fsrcheck.engines.slips.reduced import refuse_reduced_bool

        refuse_reduced_bool(sys._getframe())
    return formula(value)


class Number(Term):
    """A symbolic integer, without bounds.

    It takes ``+``, ``-`` and ``*``, and ``//``, ``%`` and ``**`` by a positive int. A comparison gives a formula.

    >>> n = unknown_integer("n")
    >>> isinstance(n * (n + 1), Number), isinstance(n % 2 == 0, Formula)
    (True, True)
    """

    __slots__ = ()
    __hash__ = object.__hash__

    def __add__(self, other: "Number | int") -> "Number":
        return Number.make("+", self, number(other))

    def __sub__(self, other: "Number | int") -> "Number":
        return Number.make("-", self, number(other))

    def __rsub__(self, other: int) -> "Number":
        return number(other) - self

    def __neg__(self) -> "Number":
        return 0 - self

    def __mul__(self, other: "Number | int") -> "Number":
        return Number.make("*", self, number(other))

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> "Number":
        return self if _positive(exponent, "exponent") == 1 else self * self ** (exponent - 1)

    def __floordiv__(self, divisor: int) -> "Number":
        return Number.make("div", self, number(_positive(divisor, "divisor")))

    def __mod__(self, divisor: int) -> "Number":
        return Number.make("mod", self, number(_positive(divisor, "divisor")))

    def __lt__(self, other: "Number | int") -> Formula:
        return Formula.make("<", self, number(other))

    def __gt__(self, other: "Number | int") -> Formula:
        return number(other) < self

    def __le__(self, other: "Number | int") -> Formula:
        return ~(self > other)

    def __ge__(self, other: "Number | int") -> Formula:
        return ~(self < other)

    def __eq__(self, other: object) -> Formula:  # type: ignore[override]
        return Formula.make("=", self, number(other))

    def __ne__(self, other: object) -> Formula:  # type: ignore[override]
        return ~(self == other)


def number(value: object) -> Number:
    if isinstance(value, Number):
        return value
    if isinstance(value, int):
        return Number.make("constant", payload=int(value))
    raise TypeError(f"a symbolic integer or an int is needed, not {type(value).__name__}")


def _positive(value: object, name: str) -> int:
    """SMT-LIB and Python agree on division only by a positive constant."""
    if not isinstance(value, int) or value < 1:
        raise ValueError(f"{name} must be a positive int")
    return value


def bottom_up(roots: Iterable[Term]) -> Iterator[Term]:
    """Every subterm once, each after its arguments. Terms can be deep, so there is no recursion."""
    seen: set[Term] = set()
    stack = [(root, False) for root in roots][::-1]
    while stack:
        term, expanded = stack.pop()
        if expanded:
            yield term
        elif term not in seen:
            seen.add(term)
            stack.append((term, True))
            stack.extend((argument, False) for argument in reversed(term.arguments))
