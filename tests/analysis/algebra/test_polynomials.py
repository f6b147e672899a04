import math
import random

import galois
import pytest

from fsrcheck.analysis.algebra import periods
from fsrcheck.analysis.algebra.factoring import irreducible_factors
from fsrcheck.analysis.algebra.ordered_divisors import divisors_by_degree
from fsrcheck.analysis.algebra.polynomials import Modulus, divide, gcd, square
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.register.expansion import carryless_product

Poly = galois.Poly.Int


@pytest.mark.parametrize("seed", range(20))
def test_arithmetic_agrees_with_galois(seed):
    generator = random.Random(seed)
    left, right = generator.getrandbits(300), generator.getrandbits(generator.randrange(1, 150)) | 2
    assert carryless_product(left, right) == int(Poly(left) * Poly(right))
    assert square(left) == int(Poly(left) ** 2)
    assert divide(left, right) == tuple(map(int, divmod(Poly(left), Poly(right))))
    assert gcd(left, right, Deadline()) == int(galois.gcd(Poly(left), Poly(right)))
    for modulus in (right, 1 << 100 | 1 << seed + 1 | 1):
        assert Modulus(modulus).reduce(left) == int(Poly(left) % Poly(modulus))
        assert Modulus(modulus).power_of_x(left, Deadline()) == int(pow(Poly(2), left, Poly(modulus)))


@pytest.mark.parametrize("seed", range(12))
def test_factors_are_irreducible_and_multiply_back(seed):
    generator = random.Random(seed)
    polynomial = Poly(generator.getrandbits(120)) * Poly(generator.getrandbits(8) | 256) ** seed
    factors = list(irreducible_factors(int(polynomial), Deadline()))
    assert factors == sorted(dict(factors).items())
    assert all(Poly(factor).is_irreducible() for factor, _ in factors)
    assert math.prod((Poly(factor) ** count for factor, count in factors), start=Poly(1)) == polynomial


def test_two_large_factors_of_one_degree_are_not_taken_for_one():
    first, second = 1 << 89 | 1 << 38 | 1, 1 << 89 | 1 << 51 | 1
    assert list(irreducible_factors(carryless_product(first, second), Deadline())) == [(first, 1), (second, 1)]


def test_divisors_are_those_that_trial_division_finds():
    for polynomial in range(2, 256):
        expected = [each for each in range(2, 256) if not divide(polynomial, each)[1]]
        assert list(divisors_by_degree(polynomial, Deadline())) == expected


@pytest.mark.parametrize("size", [67, 101, 128, 137, 256])
def test_a_primitive_polynomial_has_the_full_period(size):
    polynomial = galois.irreducible_poly(2, size, terms="min")
    assert (periods.period(int(polynomial), Deadline()) == 2**size - 1) == polynomial.is_primitive()


def test_a_short_period_needs_no_factoring():
    assert periods.period(1 << 1458 | 1 << 729 | 1, Deadline()) == 3 * 729


def test_without_the_table_rho_goes_some_way(monkeypatch):
    monkeypatch.setattr(periods, "find_spec", lambda name: None)
    assert periods.period(1 << 67 | 0b100111, Deadline()) == 2**67 - 1
    with pytest.raises(OutOfReach, match=r"2\^137 − 1"):
        periods.period(1 << 137 | 1 << 21 | 1, Deadline())
