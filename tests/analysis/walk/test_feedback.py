from itertools import combinations
from random import Random

from fsrcheck.analysis.walk.feedback import _factored
from fsrcheck.circuit.bits import every_word, unpack_lanes
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.anf import Anf


def test_factoring_keeps_the_function():
    random = Random(0)
    for count in [*range(65)] * 3:
        monomials = random.sample(range(64), count)
        assert unpack_lanes(_factored(monomials, every_word(6)), 64) == Anf(frozenset(monomials)).to_table(6)


def test_factoring_saves_products():
    monomials = [1 << first | 1 << second for first, second in combinations(range(20), 2)]
    plain, factored = Circuit.build(20, Anf(frozenset(monomials))), Circuit.build(20, lambda x: _factored(monomials, x))
    assert factored.gate_count < plain.gate_count
