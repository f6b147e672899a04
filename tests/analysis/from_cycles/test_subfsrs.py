from collections import Counter
from random import Random

import numpy as np
import pytest

from fsrcheck import limits
from fsrcheck.analysis import algebra, analyze, cascade, from_cycles, parse_register, tables
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Cause, Cycles, ListedCycle
from fsrcheck.analysis.from_cycles import search, sequences
from fsrcheck.analysis.tables.states import cycle_labels, successors
from fsrcheck.circuit.bits import to_integer
from fsrcheck.register import subfsr
from fsrcheck.register.anf import Anf
from fsrcheck.register.cascade import factorisations
from fsrcheck.register.cycles import cycle_lengths
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import nonsingular_register, nonsingular_registers


def cycles_of(register, most_states=None):
    starts, lengths = np.unique(cycle_labels(successors(register.table), Deadline()), return_counts=True)
    states = list(map(ListedCycle, lengths.tolist(), starts.tolist()))
    return Cycles("table", dict(Counter(lengths.tolist())), [], states=states[:most_states])


def found_in(register, known=(), most_states=None):
    return from_cycles.subfsrs(register, cycles_of(register, most_states), Deadline(), known)


def sparse(random, stages):
    terms = {sum(1 << tap for tap in random.choices(range(1, stages), k=size)) for size in (1, 1, 2, 3) if stages > 1}
    return Recurrence(stages, Anf(frozenset({1} | {term for term in terms if term < 1 << stages})))


def dense(random, stages):
    return Recurrence.from_table(nonsingular_register(stages, [random.getrandbits(1) for _ in range(1 << stages - 1)]))


def assert_agrees(found, expected):
    listed = {witness.table for witness in found.witnesses}
    assert listed <= expected and len(listed) == min(len(expected), limits.MAX_LISTED)
    assert found.complete == (len(expected) <= limits.MAX_LISTED)


@pytest.fixture(params=["as it is", "with long cycles"])
def following(request, monkeypatch):
    """Few steps make the cycles of a small register count as long, and leave many conflicts unseen."""
    if request.param == "with long cycles":
        monkeypatch.setattr(search, "STEPS", (2, 4, 8, 32, 128, 1 << 14))
        monkeypatch.setattr(search, "_EXPECTED_COLLISIONS", 1)
        monkeypatch.setattr(search, "_FOLLOWED_IN_FULL", 0)


def test_small_registers_by_the_definition(following):
    random = Random(0)
    registers = [table for stages in (1, 2, 3, 4) for table in nonsingular_registers(stages)]
    registers += [cascade(dense(random, outer), dense(random, 6 - outer)).table for outer in (1, 2, 3, 4, 5) * 6]
    for table in registers:
        assert_agrees(found_in(Recurrence.from_table(table)), set(subfsr.subfsrs(table)))


def test_cascades_against_the_table(following):
    random = Random(1)
    for outer in [*range(1, 11)] * 2:
        make = random.choice([sparse, dense])
        register = cascade(make(random, outer), make(random, 11 - outer))
        found, expected = found_in(register), tables.subfsrs(register.table, Deadline())
        assert found.complete == expected.complete
        assert set(found.witnesses) == set(expected.witnesses) or not found.complete


@pytest.mark.parametrize("text", ["x^6 + 1", "x^7 + 1", "x^8 + 1", "x7 = x0 + 1", "x^7 + x^5 + x^3 + x^2 + x + 1"])
def test_registers_with_many_cycles(text, following):
    register = parse_register(text)
    assert_agrees(found_in(register), set(subfsr.subfsrs(register.table)))


def generating(random, stages, *smaller):
    """A nonsingular register with these subFSRs, and otherwise random."""
    rest = {}
    for register in smaller:
        for state in register.states:
            oldest, *middle, newest = register.output(state, stages + 1)
            assert rest.setdefault(to_integer(middle), oldest ^ newest) == oldest ^ newest
    bits = [rest.get(word, random.getrandbits(1)) for word in range(1 << stages - 1)]
    return Recurrence.from_table(nonsingular_register(stages, bits))


@pytest.fixture
def near_duplicates(monkeypatch):
    """Two subFSRs, of which one has the cycles 0 and 00001 joined. A cycle of more than 6 states is long."""
    monkeypatch.setattr(search, "STEPS", (6,))
    monkeypatch.setattr(search, "_EXPECTED_COLLISIONS", 0)
    monkeypatch.setattr(search, "_FOLLOWED_IN_FULL", 0)
    pair = [nonsingular_register(5, [first, 0, 0, 1, 0, 1, 1, 1, 0, 0, 1, 0, 1, 1, 0, 1]) for first in (0, 1)]
    assert max(cycle_lengths(pair[0])) > 6
    return generating(Random(2), 13, *pair), list(map(Recurrence.from_table, pair))


def test_subfsrs_that_differ_only_in_short_cycles(near_duplicates):
    register, pair = near_duplicates
    assert set(pair) <= set(found_in(register, known=pair[:1]).witnesses)


def test_a_variant_that_cannot_be_written_leaves_its_size_undecided(near_duplicates, monkeypatch):
    register, pair = near_duplicates
    cycles = cycles_of(register)
    monkeypatch.setattr(limits, "MAX_TABLE_STAGES", 0)
    found = from_cycles.subfsrs(register, cycles, Deadline(), pair[:1])
    assert pair[1] not in found.witnesses and not found.complete and "written" in found.note


def test_cycles_without_a_state_leave_sizes_undecided():
    found = found_in(parse_register("x^6 + 1"), most_states=3)
    assert not found.complete and "too many cycles" in found.note and "Undecided" in found.note


def test_long_cycles_without_a_formula_leave_their_size_undecided(monkeypatch):
    monkeypatch.setattr(search, "STEPS", (1 << 7,))
    monkeypatch.setattr(search, "_FOLLOWED_IN_FULL", 0)
    monkeypatch.setattr(search, "fit", lambda *_: (None, 0))
    found = found_in(cascade(parse_register("x3 = x0 + x1*x2"), parse_register("x9 = x0 + x4")))
    assert not found.complete and "no formula" in found.note and " 9" in found.note


def test_a_wrong_formula_is_not_believed(monkeypatch):
    monkeypatch.setattr(search, "_FOLLOWED_IN_FULL", 0)
    monkeypatch.setattr(search, "fit", lambda _, stages, *__: (Recurrence(stages, Anf(frozenset({1}))), 0))
    register = cascade(parse_register("x3 = x0 + x1*x2"), parse_register("x9 = x0 + x4"))
    assert_agrees(found_in(register), set(subfsr.subfsrs(register.table)))


def test_time_runs_out():
    register = parse_register("x^6 + 1")
    found = from_cycles.subfsrs(register, cycles_of(register), Deadline(0))
    assert found.undecided.cause is Cause.TIME and "Stopped" in found.note


@pytest.mark.parametrize("most_interpreted", [0, 1 << 40])
def test_states_follow_the_register(most_interpreted, monkeypatch):
    monkeypatch.setattr(sequences, "_INTERPRETED_OPERATIONS", most_interpreted)
    monkeypatch.setattr(sequences, "_GATES_BETWEEN_CHECKS", 1000)
    random, register = Random(3), parse_register("x40 = x0 + x7 + x3*x39 + 1")
    starts, counts = [random.getrandbits(40) for _ in range(150)], [random.randint(1, 90) for _ in range(150)]
    seen = []
    for members, states in sequences.Sequences(register, Deadline()).states(np.array(starts), np.array(counts)):
        expected = []
        for member in members:
            bits = [starts[member] >> stage & 1 for stage in range(40)]
            for _ in range(counts[member]):
                expected.append(int("".join(map(str, bits)), 2))
                bits = [*bits[1:], register.feedback(bits) & 1]
        assert states.tolist() == expected
        seen += members.tolist()
    assert sorted(seen) == list(range(150))


def test_two_nonlinear_factors_beyond_the_tables():
    outer, inner = parse_register("x4 = x0 + x1*x2"), parse_register("x20 = x0 + x3 + x5*x17 + x2*x9*x11")
    result = analyze(cascade(outer, inner))
    assert result["reducible"]["complete"] and result["decomposable"]["complete"]
    assert {"stages": 20, "characteristic": str(inner.characteristic)} in result["reducible"]["subfsrs"]
    assert {"outer": str(outer.characteristic), "inner": str(inner.characteristic)} in result["decomposable"]["factors"]


@pytest.mark.parametrize("timeout", [None, 600])
def test_a_typical_register_beyond_the_tables(timeout):
    result = analyze("x24 = x0 + x3 + x11 + x18 + x5*x20 + x2*x9*x21", timeout=timeout)
    for question in "reducible", "decomposable":
        assert (result[question]["answer"], result[question]["complete"]) == ("no", True)


def test_a_dense_subfsr_is_verified_by_its_table():
    inner = dense(Random(5), 14)
    register = cascade(parse_register("x^16 + x + 1"), inner)
    assert analyze(register, has_subfsr=inner)["has_subfsr"]["answer"] == "yes"
    other = Recurrence(14, Anf(inner.anf.monomials ^ {(1 << 14) - 2}))
    verdict = analyze(register, has_subfsr=other)["has_subfsr"]
    assert (verdict["answer"], verdict["method"]) == ("no", "enumeration")


def test_the_factors_are_among_the_subfsrs():
    random, products = Random(6), 0
    for outer in [1, 2, 3, 4, 5, 6] * 5:
        register = cascade(sparse(random, outer), dense(random, 7 - outer))
        smaller = map(Recurrence.from_table, subfsr.subfsrs(register.table))
        found = algebra.factors_with_inner(register, smaller, Deadline())
        if register.table.table[0] == 0 or register.table.table[-1] == 1:
            assert {(f.table, g.table) for f, g in found.witnesses} == set(factorisations(register.table))
            products += 1
    assert products


def test_an_lfsr_is_walked_for_the_cycles_without_a_state():
    result = analyze("x^23 + x + 1")
    assert result["cycles"]["count"] > len(result["cycles"]["listed"])
    assert result["reducible"]["complete"] and len(result["reducible"]["subfsrs"]) == 6


def test_a_subfsr_under_an_outer_cycle_of_length_two():
    inner = parse_register("x24 = x0 + x3 + x5*x17 + x2*x9*x11")
    verdict = analyze(cascade(parse_register("x4 = x0 + x1*x2"), inner), subfsrs=True)["reducible"]
    alternating = cascade(parse_register("x1 = x0 + 1"), inner)
    assert verdict["complete"]
    assert {"stages": 25, "characteristic": str(alternating.characteristic)} in verdict["subfsrs"]


def test_time_has_run_out_with_a_subfsr_known():
    register = parse_register("x^6 + 1")
    found = from_cycles.subfsrs(register, cycles_of(register), Deadline(0), [parse_register("x^3 + 1")])
    assert found.undecided.cause is Cause.TIME and "Stopped" in found.note
