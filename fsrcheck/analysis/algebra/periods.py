"""The period of an irreducible polynomial of degree d: the order of x, which divides 2^d − 1.

That number is split only as far as the order needs. The splits come from its cyclotomic factors, the table that
galois ships, trial division and Pollard's rho. Each is an exact division, so the table is not trusted. Mersenne
primes are proved; any other factor above 2^64 counts as prime if it passes the Baillie–PSW test.
"""

import math
import sqlite3
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

from fsrcheck import limits
from fsrcheck.analysis.algebra.polynomials import Modulus, degree
from fsrcheck.analysis.deadline import Deadline, OutOfReach


def period(irreducible: int, deadline: Deadline) -> int:
    size, modulus = degree(irreducible), Modulus(irreducible)
    order = (1 << size) - 1
    # Their product, with the primes that are known to be needed, is always the order so far.
    pieces = _cyclotomic_pieces(size)
    while pieces:
        piece = pieces.pop()
        if modulus.power_of_x(order // piece, deadline) == 1:
            order //= piece
        elif (factor := _some_factor(piece, size, deadline)) != piece:
            pieces += [factor, piece // factor]
    return order


def _cyclotomic_pieces(size: int) -> list[int]:
    """The values Φ_k(2) of the cyclotomic polynomials, for the divisors k > 1 of d. Their product is 2^d − 1."""
    pieces: dict[int, int] = {}
    for index in range(2, size + 1):
        if size % index == 0:
            pieces[index] = ((1 << index) - 1) // math.prod(pieces[k] for k in pieces if index % k == 0)
    return list(pieces.values())


def _some_factor(number: int, size: int, deadline: Deadline) -> int:
    """Finds a factor of a number that divides 2^size − 1. It is the number itself only if that is prime."""
    for trial in range(3, min(math.isqrt(number) + 1, limits.MAX_TRIAL_DIVISOR), 2):
        if number % trial == 0:
            return trial
    if number < limits.MAX_TRIAL_DIVISOR**2 or _is_mersenne_prime(number, deadline):
        return number
    for hint in _tabulated_factors(size):
        if 1 < hint < number and number % hint == 0:
            return hint
    if number.bit_length() <= limits.MAX_FACTORED_BITS:
        from sympy import isprime

        if factor := number if isprime(number) else _pollard_rho(number, deadline):
            return factor
    raise OutOfReach(
        f"The period depends on the factors of 2^{size} − 1, and a part of {number.bit_length()} bits was not factored."
    )


def _is_mersenne_prime(number: int, deadline: Deadline) -> bool:
    """The Lucas–Lehmer test."""
    if number & number + 1:
        return False
    bits, term = number.bit_length(), 4
    for _ in range(bits - 2):
        deadline.check()
        term = term * term - 2
        term = ((term & number) + (term >> bits)) % number
    return term == 0


def _tabulated_factors(size: int) -> list[int]:
    """Reads the table that galois ships. Importing galois takes seconds, and ``galois.factors`` cannot be stopped."""
    galois = find_spec("galois")
    if galois is None or galois.origin is None:
        return []
    table = Path(galois.origin).parent / "_databases" / "prime_factors.db"
    query = 'SELECT factors FROM factorizations WHERE base = 2 AND ? % (exponent * (3 + "offset") / 2) = 0'
    try:
        with closing(sqlite3.connect(f"{table.as_uri()}?mode=ro", uri=True)) as database:
            rows = database.execute(query, (size,)).fetchall()
    except sqlite3.Error:
        return []
    return [int(factor) for (factors,) in rows for factor in factors.split(",") if factor]


def _pollard_rho(number: int, deadline: Deadline) -> int | None:
    # Modulo a divisor of 2^d − 1, squaring alone has a short cycle; hence the constant.
    slow = fast = 2
    for step in range(1, limits.MAX_RHO_STEPS):
        deadline.check()
        fast = (fast * fast + 1) % number
        if 1 < (factor := math.gcd(fast - slow, number)) < number:
            return factor
        if step.bit_count() == 1:
            slow = fast
    return None
