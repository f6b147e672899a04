"""Circuits f0 with 2ℓ inputs, at sizes where not every f0 can be tried."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from random import Random

from fsrcheck import Circuit
from fsrcheck.circuit.bits import B, all_of, any_of, constants, equal, less
from fsrcheck.circuit.gates import Wire


def _sum(left: Sequence[B], right: Sequence[B]) -> list[B]:
    """With the carry as a further bit."""
    carry, total = constants(left[0])[0], []
    for a, b in zip(left, right, strict=True):
        total.append(a ^ b ^ carry)
        carry = (a & b) | (carry & (a ^ b))
    return [*total, carry]


def _product(left: Sequence[B], right: Sequence[B]) -> list[B]:
    total = [constants(left[0])[0]] * len(left)
    for position, bit in enumerate(right):
        total[position:] = _sum(total[position:], [bit & other for other in left])
    return total


def _is(word: Sequence[B], value: int) -> B:
    return all_of(bit if value >> position & 1 else ~bit for position, bit in enumerate(word))


def _prime_below(bound: int) -> int:
    return next(n for n in count(bound - 1, -1) if all(n % divisor for divisor in range(2, n)))


def _random_clauses(inputs: int, clauses: int) -> Callable[[Sequence[Wire]], Wire]:
    random = Random(clauses)
    literals = [[(j, random.getrandbits(1)) for j in random.sample(range(inputs), 3)] for _ in range(clauses)]
    return lambda word: all_of(any_of(~word[j] if negated else word[j] for j, negated in three) for three in literals)


def large_circuits(ell: int) -> Iterator[tuple[str, Circuit]]:
    """Each with a description. The two halves of the input are the numbers a and b, of ℓ ≥ 3 bits each."""
    p = _prime_below(2**ell)
    q, large = _prime_below(p), _prime_below(4**ell // 2)
    functions: dict[str, Callable[[Sequence[Wire]], Wire]] = {
        # One solution, two, and none, since a prime of more than ℓ bits is no such product.
        f"a·b = {p}²": lambda x: _is(_product(x[:ell], x[ell:]), p * p),
        f"a·b = {p}·{q}": lambda x: _is(_product(x[:ell], x[ell:]), p * q),
        f"a·b = {large}": lambda x: _is(_product(x[:ell], x[ell:]), large),
        # The only solutions are the two words that f2 treats apart.
        "a + b = 0": lambda x: _is(_sum(x[:ell], x[ell:]), 0),
        f"a + b = {2 ** (ell + 1) - 2}": lambda x: _is(_sum(x[:ell], x[ell:]), 2 ** (ell + 1) - 2),
        "a < b": lambda x: less(x[:ell], x[ell:]),
        "a + b ≠ b + a": lambda x: ~equal(_sum(x[:ell], x[ell:]), _sum(x[ell:], x[:ell])),
        f"{7 * ell} random clauses": _random_clauses(2 * ell, 7 * ell),
        f"{14 * ell} random clauses": _random_clauses(2 * ell, 14 * ell),
    }
    for description, function in functions.items():
        yield description, Circuit.build(2 * ell, function)
