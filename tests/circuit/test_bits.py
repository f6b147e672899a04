import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck.circuit import bits
from fsrcheck.circuit.bits import to_integer, to_word
from fsrcheck.circuit.gates import Circuit

bytes_ = st.integers(0, 255)


@given(bytes_, bytes_)
def test_comparisons_are_those_of_integers(a, b):
    left, right = to_word(a, 8), to_word(b, 8)
    assert (bits.less(left, right) & 1, bits.equal(left, right) & 1) == (a < b, a == b)


@given(st.lists(bytes_, min_size=1, max_size=5))
def test_least(values):
    assert to_integer(bits.least([to_word(value, 8) for value in values])) == min(values)


def test_the_conjugate_flips_the_oldest_bit_and_last_takes_the_newest():
    assert to_integer(bits.conjugate(to_word(0b110, 3))) == 0b111
    assert bits.last(2, [1, 0, 0, 1]) == [0, 1]
    with pytest.raises(ValueError, match="between 0 and 1, not 2"):
        bits.last(2, [1])


def test_a_truth_table_is_indexed_by_the_word():
    assert bits.truth_table(3, lambda x: x[0] & ~x[2]) == bytes([0, 1, 0, 1, 0, 0, 0, 0])


def test_size_counts_sources_and_five_gates_for_an_xor():
    assert Circuit.build(2, lambda x: x[0] ^ x[1]).size == 7


@given(st.sets(st.integers(0, 15)))
def test_an_accepting_circuit_has_just_those_solutions(solutions):
    table = bits.truth_table(4, Circuit.accepting(4, solutions))
    assert {word for word in range(16) if table[word]} == solutions
