from random import Random

import pytest

from fsrcheck import limits
from fsrcheck.analysis import tables
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cause
from fsrcheck.circuit.bits import all_of
from fsrcheck.reductions import algorithm1, algorithm2
from fsrcheck.register import cascade, subfsr
from fsrcheck.register.cycles import cycle_lengths, state_cycles
from fsrcheck.register.joining import join
from fsrcheck.register.table import Register, all_registers, nonsingular_register, nonsingular_registers


def random_register(random, stages, singular=False):
    bits = [random.getrandbits(1) for _ in range(1 << stages)]
    return Register(stages, bytes(bits)) if singular else nonsingular_register(stages, bits[::2])


def rotation(stages):
    return Register.linear(1 << stages | 1)


def assert_lists(findings, listed, expected):
    assert len(set(listed)) == len(listed) == min(len(expected), limits.MAX_LISTED)
    assert set(listed) <= expected
    assert findings.complete == (len(expected) <= limits.MAX_LISTED) == (not findings.note)


def assert_cycles_agree(register):
    found = tables.cycles(register)
    length_at = {state: len(cycle) for cycle in state_cycles(register) for state in cycle}
    assert found.lengths == cycle_lengths(register)
    assert found.transient == len(register.table) - len(length_at)
    assert all(length_at[state] == length for length, state in found.listed)
    assert [cycle.length for cycle in found.listed[: len(found.lengths)]] == list(found.lengths)


def assert_subfsrs_agree(register):
    found = tables.subfsrs(register, Deadline())
    assert_lists(found, [witness.table for witness in found.witnesses], set(subfsr.subfsrs(register)))


def assert_factors_agree(register):
    found = tables.factors(register, Deadline())
    listed = [(outer.table, inner.table) for outer, inner in found.witnesses]
    assert_lists(found, listed, set(cascade.factorisations(register)))
    assert [inner.table[0] for _, inner in listed] == [0, 1] * (len(listed) // 2)


def assert_all_agree(register):
    assert_cycles_agree(register)
    assert_subfsrs_agree(register)
    assert_factors_agree(register)


@pytest.mark.parametrize("stages", [1, 2, 3])
def test_every_small_register(stages):
    for register in all_registers(stages):
        assert_all_agree(register)


def test_every_nonsingular_register_with_four_stages():
    for register in nonsingular_registers(4):
        assert_all_agree(register)


@pytest.mark.parametrize("stages", [6, 7, 8, 9])
def test_products_and_their_joins(stages):
    random = Random(stages)
    for inner in range(1, stages):
        product = cascade.product(random_register(random, stages - inner), random_register(random, inner))
        assert_all_agree(product)
        exchanged = random.randrange(1 << (stages - 1))
        assert_all_agree(join(product, [word == exchanged for word in range(1 << (stages - 1))]))


@pytest.mark.parametrize("seed", range(12))
def test_singular_products(seed):
    random = Random(seed)
    outer, inner = (random_register(random, stages, singular=True) for stages in (1 + seed % 3, 3 - seed % 3))
    assert_all_agree(cascade.product(outer, inner))
    assert_factors_agree(cascade.product(cascade.product(outer, inner), random_register(random, 2, singular=True)))


@pytest.mark.parametrize("polynomial", [0b1000001, 0b10000001, 0b1010101, 0b1111111, 0b1010001])
def test_lfsrs_with_many_short_cycles(polynomial):
    assert_all_agree(Register.linear(polynomial))


def test_three_factors_are_recovered_at_fourteen_stages():
    random = Random(0)
    first, second, third = (random_register(random, stages) for stages in (4, 5, 5))
    found = tables.factors(cascade.product(first, cascade.product(second, third)), Deadline())
    listed = {(outer.table, inner.table) for outer, inner in found.witnesses}
    assert found.complete
    assert listed >= {(first, cascade.product(second, third)), (cascade.product(first, second), third)}


def test_of_too_many_subfsrs_the_smallest_are_listed():
    found = tables.subfsrs(rotation(12), Deadline())
    assert (len(found.witnesses), found.complete, found.note) == (
        limits.MAX_LISTED,
        False,
        "There are more than are listed.",
    )
    assert min(found.undecided.sizes) >= max(witness.stages for witness in found.witnesses)
    assert all(subfsr.is_subfsr(witness.table, rotation(12)) for witness in found.witnesses)


@pytest.mark.parametrize("decide", [tables.subfsrs, tables.factors])
def test_running_out_of_time_is_not_a_no(decide):
    found = decide(rotation(6), Deadline(0))
    assert found.undecided.cause is Cause.TIME
    assert found.note.startswith("Stopped after 0 s.")


def test_reaching_the_cap_is_not_a_no(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EFFORT", 1)
    found = tables.subfsrs(rotation(4), Deadline())
    assert (found.undecided.cause, found.undecided.sizes) == (Cause.LIMIT, {1, 2, 3})
    assert "Undecided: subFSRs with 1 to 3 stages." in found.note


def test_a_table_past_the_limit_is_refused():
    stages = limits.MAX_TABLE_STAGES + 1
    with pytest.raises(OutOfReach, match=f"not {stages}"):
        tables.cycles(Register(stages, bytes(1 << stages)))


@pytest.mark.parametrize("seed", range(40))
def test_singular_registers(seed):
    register = random_register(Random(seed), 4 + seed % 3, singular=True)
    assert_all_agree(register)


def test_one_long_path_into_zero():
    table = bytearray(Register.linear(0b10000001001).table)
    table[1] = 0
    assert_subfsrs_agree(Register(10, bytes(table)))


@pytest.mark.parametrize("satisfiable", [False, True])
def test_the_papers_registers(satisfiable):
    def f0(word):
        return all_of(word) if satisfiable else word[0] & ~word[0]

    f0.inputs = 6
    subfsrs = tables.subfsrs(algorithm1.register(f0), Deadline())
    factors = tables.factors(algorithm2.register(f0), Deadline())
    assert subfsrs.complete and factors.complete
    assert bool(subfsrs.witnesses) == bool(factors.witnesses) == (not satisfiable)
