"""The grammar and the value of a formula. Open brackets are kept on a list, so their depth is no limit."""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from itertools import permutations
from typing import Generic, Protocol, TypeVar

from fsrcheck import limits
from fsrcheck.circuit.bits import constants
from fsrcheck.circuit.folding import FoldingWire, build_folded
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.notation.source import Source
from fsrcheck.notation.tokens import PlacedToken, Token
from fsrcheck.register.anf import Anf
from fsrcheck.register.expansion import FixedBudget, TooLarge, carryless_product, multiply

V = TypeVar("V")

COMPLETE = frozenset({"variable", "power", "number", "key", "close", "exponent"})
"""The kinds of token with which a formula may end."""
_OPERANDS = frozenset({"variable", "power", "number", "key", "open", "not"})
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_NEW_EQUATION = 'a further equation begins with its bit and "=", on a new line or after ";"'
_MANY_UNCLOSED = 1000
_ONE = Token("number", "1", number=1)


class Ring(Protocol[V]):
    """The arithmetic in which a formula is evaluated. A sum may change its arguments."""

    def atom(self, token: Token) -> V: ...
    def add(self, left: V, right: V) -> V: ...
    def multiply(self, left: V, right: V) -> V: ...


class TooLong(UsageError):
    """Multiplying out has exceeded a limit."""


class Functions:
    """Boolean functions, as sets of monomials. ``value_of`` gives a variable's, as a set that may be changed."""

    def __init__(self, value_of: Callable[[Token], set[int]], stages: int) -> None:
        self._value_of = value_of
        self._budget = FixedBudget(stages)

    def atom(self, token: Token) -> set[int]:
        if token.kind == "variable":
            return self._value_of(token)
        return {0} if token.number else set()

    def copy(self, terms: Set[int]) -> set[int]:
        self._budget.spend(len(terms))
        return set(terms)

    def add(self, left: set[int], right: set[int]) -> set[int]:
        if len(left) < len(right):
            left, right = right, left
        left ^= right
        self._budget.admit(left)
        return left

    def multiply(self, left: set[int], right: set[int]) -> set[int]:
        if len(left) == len(right) == 1:
            (first,), (second,) = left, right
            return {first | second}
        return multiply(left, right, self._budget)


class Wires:
    """Boolean functions, as the wires of a circuit."""

    def __init__(self, value_of: Callable[[Token], FoldingWire], any_wire: FoldingWire) -> None:
        self._value_of = value_of
        self._constants = constants(any_wire)

    def atom(self, token: Token) -> FoldingWire:
        return self._value_of(token) if token.kind == "variable" else self._constants[token.number]

    def add(self, left: FoldingWire, right: FoldingWire) -> FoldingWire:
        return left ^ right

    def multiply(self, left: FoldingWire, right: FoldingWire) -> FoldingWire:
        return left & right


class Polynomials:
    """Polynomials over GF(2), as integers. Bit j is the coefficient of x^j."""

    def __init__(self) -> None:
        self._budget = FixedBudget(1)

    def atom(self, token: Token) -> int:
        return 1 << token.number if token.kind == "power" else token.number

    def add(self, left: int, right: int) -> int:
        return left ^ right

    def multiply(self, left: int, right: int) -> int:
        degree = left.bit_length() + right.bit_length() - 2
        if degree > limits.MAX_STAGES:
            raise TooLarge(f"more than the limit of {limits.MAX_STAGES:,} stages")
        self._budget.spend(min(left.bit_count(), right.bit_count()) * (1 + degree // 4096))
        return carryless_product(left, right)


def _power(ring: Ring[V], base: V, exponent: int) -> V:
    value = ring.atom(_ONE)
    for digit in f"{exponent:b}":
        value = ring.multiply(value, value)
        if digit == "1":
            value = ring.multiply(value, base)
    return value


@dataclass(slots=True)
class _Bracket(Generic[V]):
    sides: V | None = None
    """What stands before "="."""
    neither: V | None = None
    """The negation of what stands before the last OR."""
    total: V | None = None
    product: V | None = None
    negated: bool = False
    """Whether the next factor is negated."""


def evaluate(source: Source, formula: Sequence[PlacedToken], ring: Ring[V]) -> V:
    """The value of a formula that ``check_grammar`` has passed."""
    brackets: list[_Bracket[V]] = [_Bracket()]

    def negation(value: V) -> V:
        return ring.add(value, ring.atom(_ONE))

    def summed(bracket: _Bracket[V]) -> V:
        assert bracket.product is not None
        return bracket.product if bracket.total is None else ring.add(bracket.total, bracket.product)

    def neither(bracket: _Bracket[V]) -> V:
        last = negation(summed(bracket))
        return last if bracket.neither is None else ring.multiply(bracket.neither, last)

    def total(bracket: _Bracket[V]) -> V:
        side = summed(bracket) if bracket.neither is None else negation(neither(bracket))
        return side if bracket.sides is None else ring.add(bracket.sides, side)

    try:
        for following, (_, token) in enumerate(formula, 1):
            if (kind := token.kind) in ("times", "exponent"):
                continue
            inner = brackets[-1]
            if kind in ("plus", "minus"):
                inner.total, inner.product = summed(inner), None
            elif kind == "or":
                brackets[-1] = _Bracket(inner.sides, neither(inner))
            elif kind == "equals":
                brackets[-1] = _Bracket(total(inner))
            elif kind == "open":
                brackets.append(_Bracket())
            elif kind == "not":
                inner.negated = not inner.negated
            else:
                factor = total(brackets.pop()) if kind == "close" else ring.atom(token)
                inner = brackets[-1]
                if following < len(formula) and formula[following][1].kind == "exponent":
                    factor = _power(ring, factor, formula[following][1].number)
                if inner.negated:
                    factor, inner.negated = negation(factor), False
                inner.product = factor if inner.product is None else ring.multiply(inner.product, factor)
        return total(brackets[0])
    except TooLarge as error:
        raise TooLong(*source.error(formula[following - 1][0], f"multiplied out, this needs {error}").args) from None


def logic_of(source: Source, formula: Sequence[PlacedToken], inputs: int) -> Anf | Circuit:
    """The function in ANF, or else as a circuit."""
    try:
        return Anf(frozenset(evaluate(source, formula, Functions(lambda bit: {1 << bit.number}, inputs))))
    except TooLong:
        if len(formula) > limits.MAX_CIRCUIT_TOKENS:
            raise
    return circuit_of(source, formula, 0, inputs)


def circuit_of(source: Source, formula: Sequence[PlacedToken], oldest: int, inputs: int) -> Circuit:
    """The variable with the index ``oldest`` is the first input."""
    return build_folded(inputs, lambda x: evaluate(source, formula, Wires(lambda bit: x[bit.number - oldest], x[0])))


def refuse_many_unclosed(source: Source) -> None:
    """Refuses a text with very many open brackets before it is split into tokens, which could take seconds.

    Where there are only a few, ``check_grammar`` names the place.
    """
    count = source.text.count
    for opening, closing in _CLOSING.items():
        unclosed = count(opening) - count(f"\\{opening}") - count(closing)
        if unclosed > _MANY_UNCLOSED:
            raise source.no_register(f'{unclosed:,} of its "{opening}" are never closed')


def check_grammar(source: Source, formula: Sequence[PlacedToken]) -> None:
    """Factors may stand side by side, but not across lines: those are likely to be two registers."""
    opened: list[PlacedToken] = []
    last_position, last = 0, Token("open", "")
    equation = has_or = False
    for position, token in formula:
        kind, complete = token.kind, last.kind in COMPLETE
        if kind not in _OPERANDS and not complete:
            raise source.error(position, f'a term is missing before "{token.text}"')
        if kind in _OPERANDS and complete:
            if source.text.find("\n", last_position, position) >= 0:
                raise source.error(position, f"no operator joins this line to the last: {_NEW_EQUATION}")
            if kind == "number" or token.text == "!":
                raise source.error(position, f'an operator is missing before "{token.text}"')
        if kind == "open":
            opened.append((position, token))
        elif kind == "close" and (not opened or _CLOSING[opened.pop()[1].text] != token.text):
            raise source.error(position, f'"{token.text}" closes no bracket of its kind')
        elif kind == "exponent" and last.kind == "exponent":
            raise source.error(position, "a power of a power needs brackets")
        elif kind == "equals":
            if equation or opened:
                raise source.error(position, f'an equation has one "=" at most, outside brackets: {_NEW_EQUATION}')
            equation = True
        elif kind == "or":
            has_or = True
        last_position, last = position, token
    if last.kind in ("plus", "minus", "times", "or", "not", "equals"):
        raise source.error(last_position, f'a term is missing after "{last.text}"')
    if opened:
        raise source.error(opened[-1][0], f'"{opened[-1][1].text}" is never closed')
    if has_or:
        _refuse_doubtful_or(source, formula)


def _refuse_doubtful_or(source: Source, formula: Sequence[PlacedToken]) -> None:
    """OR binds loosest. Beside XOR, only C's "|" and "^" have an agreed order, and C puts "&&" below "|"."""
    levels: list[dict[str, str]] = [{}]
    for position, token in formula:
        if token.kind == "open":
            levels.append({})
        elif token.kind == "close":
            levels.pop()
        elif token.kind == "equals":
            levels[-1] = {}
        elif token.kind in ("or", "plus", "times") and token.text not in levels[-1]:
            levels[-1][token.text] = token.kind
            for (either, first), (other, second) in permutations(levels[-1].items(), 2):
                beside_sum = second == "plus" and (either, other) != ("|", "^")
                if first == "or" and (beside_sum or (either == "|" and other.lower() in ("&&", "and"))):
                    raise source.error(position, f'"{either}" beside "{other}" can be read in two ways: add brackets')


def refuse_powers(source: Source, formula: Sequence[PlacedToken]) -> None:
    for position, token in formula:
        if token.kind in ("minus", "exponent"):
            raise source.error(position, f'"{token.text}" belongs in a polynomial in a bare x, not among bits')
