import json
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck import limits
from fsrcheck.circuit.bits import all_of, any_of, truth_table
from fsrcheck.circuit.gates import Circuit
from fsrcheck.notation import parse_register
from fsrcheck.register.anf import Anf
from fsrcheck.register.expansion import FixedBudget, TooLarge, expand_circuit, negate_variables
from fsrcheck.register.recurrence import Recurrence


def random_circuit(inputs, gates, seed):
    choose = random.Random(seed).choice

    def build(word):
        wires = list(word)
        for _ in range(gates):
            a, b = choose(wires[-6:]), choose(wires)
            wires.append(choose([a.__and__, a.__or__, a.__xor__, (~a).__and__, (~a).__xor__])(b))
        return choose([wires[-1], ~wires[-1]])

    return Circuit.build(inputs, build)


@given(st.frozensets(st.integers(0, 63)).map(Anf))
def test_the_transform_agrees_with_evaluation(anf):
    assert anf.to_table(6) == truth_table(6, anf)
    assert Anf.from_table(truth_table(6, anf)) == anf


@given(st.frozensets(st.integers(0, 63)).map(Anf))
def test_negating_the_variables_reverses_the_table(anf):
    assert Anf(frozenset(negate_variables(anf.monomials, FixedBudget(6)))).to_table(6) == anf.to_table(6)[::-1]


def test_negating_a_long_monomial_stops_at_the_limit():
    with pytest.raises(TooLarge):
        negate_variables({2**60 - 1}, FixedBudget(60))


def test_terms_are_printed_by_degree_and_then_by_index():
    assert str(Anf(frozenset({0, 1 << 10, 0b100, 0b0110, 0b1001, 0b111}))) == "x2 + x10 + x0*x3 + x1*x2 + x0*x1*x2 + 1"
    assert (str(Anf(frozenset())), str(Anf(frozenset({0})))) == ("0", "1")


def test_expansion_agrees_with_the_table():
    for seed in range(500):
        circuit = random_circuit(1 + seed % 7, seed % 30, seed)
        assert expand_circuit(circuit).to_table(circuit.inputs) == truth_table(circuit.inputs, circuit)


def test_a_table_in_blocks(monkeypatch):
    monkeypatch.setattr(limits, "MAX_TABULATING_BITS", 1000)
    for seed in range(20):
        circuit = random_circuit(8, 30, seed)
        assert Recurrence(8, circuit).table.table == truth_table(8, circuit)


def test_published_registers_are_recognised_as_circuits(shared):
    for entry in json.loads((shared / "data/registers.json").read_text()):
        register = parse_register(entry["feedback"], stages=entry["stages"])
        assert Recurrence(register.stages, Circuit.build(register.stages, register.feedback)).anf == register.anf


def test_the_table_takes_over_where_expansion_gives_up():
    circuit = Circuit.build(20, lambda x: any_of(x) & all_of(x[:18]))
    assert Recurrence(20, circuit).anf == Anf(frozenset({2**18 - 1}))


def test_an_anf_that_is_too_large():
    assert Recurrence(40, Circuit.build(40, any_of)).anf is None
