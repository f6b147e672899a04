"""Multiplying out ANFs, within limits on the work and on the result. An ANF is a set of monomials here."""

from collections.abc import Collection, Iterable, Set
from typing import Protocol

from fsrcheck import limits
from fsrcheck.circuit.gates import AND, NOT, Circuit
from fsrcheck.register.anf import Anf, variables_of


class TooLarge(Exception):
    """An expansion has exceeded its budget. The message names the limit."""


class Budget(Protocol):
    """A budget is told of the work and of the size of an expansion, and raises an exception to stop it."""

    def spend(self, products: int) -> None: ...
    def admit(self, terms: Set[int]) -> None: ...


class FixedBudget:
    """Allows one expansion a fixed number of products and terms. A long register gets fewer, since each costs more."""

    def __init__(self, stages: int) -> None:
        self.most_products = self._left = limits.MAX_PRODUCTS // (1 + stages // 64)
        self.most_terms = min(limits.MAX_TERMS, limits.MAX_TERM_BITS // max(stages, 1))

    def spend(self, products: int) -> None:
        self._left -= products
        if self._left < 0:
            raise TooLarge(f"more than the limit of {self.most_products:,} products of terms")

    def admit(self, terms: Set[int]) -> None:
        if len(terms) > self.most_terms:
            raise TooLarge(f"more than the limit of {self.most_terms:,} terms")


def add_product(total: set[int], left: Collection[int], right: Collection[int], budget: Budget) -> None:
    """Adds the product of two ANFs to a third, in place. Equal monomials cancel."""
    budget.spend(len(left) * len(right))
    for first in left:
        for second in right:
            if (monomial := first | second) in total:
                total.remove(monomial)
            else:
                total.add(monomial)
        budget.admit(total)


def multiply(left: Collection[int], right: Collection[int], budget: Budget) -> set[int]:
    product: set[int] = set()
    add_product(product, left, right, budget)
    return product


def substitute(outer: Iterable[int], inner: Collection[int], budget: Budget) -> set[int]:
    """The outer ANF with each x_i replaced by the inner one, whose indices are raised by i."""
    total: set[int] = set()
    for monomial in outer:
        copies = ({term << shift for term in inner} for shift in variables_of(monomial))
        product = next(copies, {0})
        for copy in copies:
            product = multiply(product, copy, budget)
        total ^= product
        budget.admit(total)
    return total


def negate_variables(function: Iterable[int], budget: Budget) -> set[int]:
    """The ANF with each x_i replaced by x_i + 1. A monomial becomes the sum of all its divisors."""
    total: set[int] = set()
    for monomial in function:
        divisors = {0}
        for variable in variables_of(monomial):
            divisors.update([divisor | 1 << variable for divisor in divisors])
            budget.admit(divisors)
        budget.spend(len(divisors))
        total ^= divisors
        budget.admit(total)
    return total


def carryless_product(left: int, right: int) -> int:
    """The product of two polynomials over GF(2). Bit j is the coefficient of x^j."""
    sparse, dense = sorted((left, right), key=int.bit_count)
    product = 0
    while sparse:
        power = sparse.bit_length() - 1
        product ^= dense << power
        sparse ^= 1 << power
    return product


_Pair = tuple[int, int]
# Truth tables over a pair of vertices.
_FIRST, _SECOND, _ONE = 0b1010, 0b1100, 0b1111
_AFFINE = {table ^ constant for table in (0, _FIRST, _SECOND, _FIRST ^ _SECOND) for constant in (0, _ONE)}


def expand_circuit(circuit: Circuit) -> Anf:
    """The ANF, gate by gate. Raises TooLarge.

    An XOR that is spelt in AND, OR and NOT would multiply two long sums only to cancel the product again. So a gate
    that is an affine function of two earlier vertices is computed from those, and the gates between are left out.
    """
    if circuit.gate_count > limits.MAX_ANF_GATES:
        raise TooLarge(f"more than the limit of {limits.MAX_ANF_GATES:,} gates")
    steps, output, negated = _steps(circuit)
    needed = {output}
    for vertex in reversed(steps):
        if vertex in needed:
            needed.update(steps[vertex][0])
    budget = FixedBudget(circuit.inputs)
    values = {vertex: {1 << vertex} for vertex in needed if vertex < circuit.inputs}
    for vertex in sorted(needed - values.keys()):
        (first, second), table = steps[vertex]
        left, right = values[first], values[second]
        budget.spend((len(left) + len(right)) // 4)
        terms = set() if table in _AFFINE else multiply(left, right, budget)
        for present, summand in ((table, {0}), (table ^ table >> 1, left), (table ^ table >> 2, right)):
            if present & 1:
                terms ^= summand
        budget.admit(terms)
        values[vertex] = terms
    return Anf(frozenset(values[output] ^ {0} if negated else values[output]))


def _steps(circuit: Circuit) -> tuple[dict[int, tuple[_Pair, int]], int, int]:
    """Writes each AND and OR as a table over two earlier vertices. Also gives the output, and whether it is negated."""
    literals = [(vertex, 0) for vertex in range(circuit.inputs)]
    views: dict[int, dict[_Pair, int]] = {}
    steps = {}

    def seen_from(pair: _Pair, vertex: int) -> int | None:
        return _FIRST if vertex == pair[0] else _SECOND if vertex == pair[1] else views.get(vertex, {}).get(pair)

    for vertex, (kind, left, right) in enumerate(circuit.gates(), circuit.inputs):
        (left, flip_left), (right, flip_right) = literals[left], literals[right]
        if kind == NOT:
            literals.append((left, flip_left ^ _ONE))
            continue
        literals.append((vertex, 0))
        tables = {}
        # A few pairs are enough for an XOR, and keep the work linear.
        for pair in [(min(left, right), max(left, right)), *[*views.get(left, ()), *views.get(right, ())][:8]]:
            a, b = seen_from(pair, left), seen_from(pair, right)
            if a is not None and b is not None:
                a, b = a ^ flip_left, b ^ flip_right
                tables[pair] = a & b if kind == AND else a | b
        views[vertex] = tables
        steps[vertex] = min(tables.items(), key=lambda view: view[1] not in _AFFINE)
    return steps, *literals[circuit.output]
