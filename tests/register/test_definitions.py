import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck.register.anf import Anf
from fsrcheck.register.cascade import factorisations, is_decomposable, product
from fsrcheck.register.cycles import Cycle, cycle_lengths, cycle_structure
from fsrcheck.register.joining import JoiningGraph, join
from fsrcheck.register.subfsr import is_subfsr, subfsrs
from fsrcheck.register.table import Register, all_registers, nonsingular_registers


def registers(most):
    return st.integers(1, most).flatmap(
        lambda stages: st.lists(st.integers(0, 1), min_size=1 << stages, max_size=1 << stages).map(
            lambda table: Register(stages, bytes(table))
        )
    )


def test_a_polynomial_is_the_characteristic_one():
    assert str(Register.linear(0b10011)) == "x0 + x1 + x4"


@given(registers(5))
def test_the_anf_computes_the_table(register):
    assert Register.from_feedback(register.stages, Anf.from_table(register.table)) == register


@pytest.mark.parametrize(
    ("polynomial", "lengths"), [(0b10011, {1: 1, 15: 1}), (0b11111, {1: 1, 5: 3}), (0b10101, {1: 1, 3: 1, 6: 2})]
)
def test_cycle_lengths(polynomial, lengths):
    assert cycle_lengths(Register.linear(polynomial)) == lengths


@given(st.lists(st.integers(0, 1), min_size=1, max_size=12), st.integers(0, 11))
def test_a_cycle_ignores_shifts_and_repetition(bits, shift):
    assert Cycle.of(bits) == Cycle.of((bits[shift:] + bits[:shift]) * 2)


def test_transient_states_are_on_no_cycle():
    assert cycle_structure(Register(2, bytes(4))) == {Cycle.of([0])}


def test_exchanging_successors_joins_two_cycles():
    assert cycle_lengths(join(Register.linear(0b111), [1, 0])) == {4: 1}


def test_a_loop_is_a_cycle_of_the_graph():
    zero = Cycle.of([0])
    assert not JoiningGraph(frozenset([zero]), frozenset([(zero, zero)])).acyclic


@given(registers(4))
def test_subfsrs_are_those_of_the_definition(register):
    candidates = (other for stages in range(1, register.stages) for other in all_registers(stages))
    assert set(subfsrs(register)) == {other for other in candidates if is_subfsr(other, register)}


@given(registers(3), registers(3))
def test_the_factors_of_a_product_are_found(outer, inner):
    found = list(factorisations(product(outer, inner)))
    assert (outer, inner) in found
    assert {product(*pair) for pair in found} == {product(outer, inner)}


def test_numbers_of_decomposable_registers():
    assert [sum(map(is_decomposable, all_registers(stages))) for stages in (1, 2, 3)] == [0, 6, 36]
    assert [sum(map(is_decomposable, nonsingular_registers(stages))) for stages in (2, 3, 4)] == [2, 4, 26]
