"""The methods for any size, against the deciders from the definitions."""

import random

import pytest

from fsrcheck import limits
from fsrcheck.analysis import cascade, parse_register
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.search import containment, lanes, short_cycles
from fsrcheck.analysis.search.singularity import merging_state
from fsrcheck.analysis.search.small_subfsrs import small_subfsrs
from fsrcheck.analysis.verifying import verify_counterexample, verify_merging
from fsrcheck.circuit.bits import all_of, to_integer
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.cascade import product
from fsrcheck.register.cycles import state_cycles
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.subfsr import generates_all_of, subfsrs
from fsrcheck.register.table import Register, all_registers, nonsingular_register


def drawn(stages, seed):
    """Nonsingular for an even seed."""
    generator = random.Random(seed)
    table = bytes(generator.getrandbits(1) for _ in range(1 << stages))
    return Register(stages, table) if seed % 2 else nonsingular_register(stages, table[::2])


def without_anf(stages, feedback):
    register = Recurrence(stages, Circuit.build(stages, feedback))
    vars(register)["anf"] = None
    return register


@pytest.mark.parametrize("longest_enumerated", [0, 31], ids=["z3", "enumeration"])
@pytest.mark.parametrize("seed", range(6))
def test_short_cycles(seed, longest_enumerated, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ENUMERATED_LENGTH", longest_enumerated)
    table = drawn(5, seed) if seed else Register.linear(0b1000001)
    for length in range(1, 11):
        cycles = [cycle for cycle in state_cycles(table) if len(cycle) == length]
        states = list(short_cycles.cycles_of_length(Recurrence.from_table(table), length, Deadline(), []))
        assert len(states) == len(cycles) and all(set(cycle) & set(states) for cycle in cycles)


def test_short_cycles_over_several_blocks():
    states = short_cycles.cycles_of_length(parse_register("x^21 + 1"), 21, Deadline(), [])
    assert len(set(states)) == (2**21 - 2**7 - 2**3 + 2) // 21


def test_small_subfsrs():
    for table in [*all_registers(3), *(product(drawn(2, seed), drawn(2, seed // 2)) for seed in range(12))]:
        found, tried = small_subfsrs(Recurrence.from_table(table), table.nonsingular, Deadline())
        assert tried == table.stages - 1
        assert {subfsr.table for subfsr in found} == set(subfsrs(table))


@pytest.mark.parametrize("method", ["table", "enumeration", "division", "Z3"])
def test_containment(method, monkeypatch):
    if method != "table":
        monkeypatch.setattr(limits, "MAX_TABLE_STAGES", 0)
    if method in ("division", "Z3"):
        monkeypatch.setattr(limits, "MAX_ENUMERATION_WORK", 0)
        monkeypatch.setattr(lanes, "random_words", lambda width, _: [0] * width)
    answers = set()
    for seed in range(30):
        inner = drawn(3, seed)
        table = product(drawn(2, seed + 100), inner if seed % 3 else drawn(3, seed + 200))
        register, smaller = Recurrence.from_table(table), Recurrence.from_table(inner)
        if method == "Z3":
            register = without_anf(5, register.feedback)
        used, counterexample = containment.containment(register, smaller, Deadline())
        assert (counterexample is None) == generates_all_of(table, inner)
        if counterexample is not None:
            verify_counterexample(register, smaller, counterexample)
        answers.add((used, counterexample is None))
    assert {(method.replace("table", "enumeration"), contained) for contained in (True, False)} <= answers


def test_light_words():
    word = containment._low_weight_words(7, 3, Deadline())
    assert sorted(to_integer(bit >> lane for bit in word) for lane in range(64)) == [
        value for value in range(128) if value.bit_count() <= 3
    ]


def test_an_affine_candidate_at_a_large_size():
    inner = parse_register("x60 = x0 + x1 + 1")
    register = cascade(parse_register("x9 = x0 + x2*x5"), inner)
    assert containment.containment(register, inner, Deadline()) == ("interpolation", None)


def test_z3_finds_the_one_pair_of_states_that_merge():
    register = without_anf(80, lambda x: x[0] & ~all_of(x[1:]) | ~x[0] & x[1] & ~x[1])
    state = merging_state(register, Deadline())
    assert state | 1 == 2**80 - 1
    verify_merging(register, state)
    assert merging_state(without_anf(80, lambda x: x[0] ^ all_of(x[1:])), Deadline()) is None
