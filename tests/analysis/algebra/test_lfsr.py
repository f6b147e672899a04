from collections import Counter

import pytest

from fsrcheck import limits
from fsrcheck.analysis import tables
from fsrcheck.analysis.algebra import lfsr_cycles, lfsr_factors, lfsr_subfsrs
from fsrcheck.analysis.algebra.lfsr import Affine
from fsrcheck.analysis.deadline import Deadline, OutOfTime
from fsrcheck.register.cascade import factorisations
from fsrcheck.register.cycles import state_cycles
from fsrcheck.register.subfsr import is_subfsr, subfsrs


def affine_registers(stages):
    return [Affine(each, constant).recurrence for each in range(2**stages, 2 ** (stages + 1)) for constant in (0, 1)]


@pytest.mark.parametrize("stages", range(1, 10))
def test_cycles_agree_with_the_walk(stages):
    for register in affine_registers(stages):
        found, cycles = lfsr_cycles(register, Deadline()), state_cycles(register.table)
        assert found.lengths == Counter(map(len, cycles))
        assert found.transient == 2**stages - sum(map(len, cycles))
        cycle_of = {state: cycle for cycle in cycles for state in cycle}
        assert all(len(cycle_of[state]) == length for length, state in found.listed)
        assert len({cycle_of[state][0] for _, state in found.listed}) == len(found.listed)
        assert len(found.listed) == min(len(cycles), limits.MAX_LISTED)
        assert [length for length, _ in found.listed[: len(found.lengths)]] == sorted(found.lengths)


@pytest.mark.parametrize("stages", range(1, 6))
def test_factors_are_all_that_the_definition_gives(stages):
    for register in affine_registers(stages):
        found = lfsr_factors(register, Deadline())
        assert found.complete
        assert Counter((f.table, g.table) for f, g in found.witnesses) == Counter(factorisations(register.table))


def test_factors_agree_with_the_tables():
    for register in affine_registers(8)[::29]:
        found, expected = lfsr_factors(register, Deadline()), tables.factors(register.table, Deadline())
        assert found.complete == expected.complete
        assert not found.complete or set(found.witnesses) == set(expected.witnesses)


@pytest.mark.parametrize("stages", range(1, 7))
def test_subfsrs_are_all_the_affine_ones(stages):
    shorter = [each.table for size in range(1, stages) for each in affine_registers(size)]
    for register in affine_registers(stages):
        found = Counter(each.table for each in lfsr_subfsrs(register, Deadline()).witnesses)
        assert found == Counter(each for each in shorter if is_subfsr(each, register.table))


@pytest.mark.parametrize("stages", range(1, 11))
def test_a_complete_list_misses_no_nonlinear_subfsr(stages):
    answers = [(register, lfsr_subfsrs(register, Deadline())) for register in affine_registers(stages)]
    complete = [(register, found) for register, found in answers if found.complete]
    assert complete
    for register, found in complete:
        assert {each.table for each in found.witnesses} == set(subfsrs(register.table))


def test_no_affine_subfsr_is_not_no_subfsr():
    register = Affine(0b110011, 1).recurrence
    found = lfsr_subfsrs(register, Deadline())
    assert (found.witnesses, found.complete) == ([], False)
    assert "Nonlinear ones are not ruled out" in found.note
    register = Affine(0b1010101, 1).recurrence
    assert not lfsr_subfsrs(register, Deadline()).complete
    assert any(each.feedback_anf.degree > 1 for each in subfsrs(register.table))


def test_a_long_primitive_lfsr_is_settled():
    register = Affine(1 << 2281 | 1 << 715 | 1, 0).recurrence
    assert lfsr_cycles(register, Deadline()).lengths == {1: 1, 2**2281 - 1: 1}
    for found in (lfsr_subfsrs(register, Deadline()), lfsr_factors(register, Deadline())):
        assert (found.witnesses, found.complete) == ([], True)


@pytest.mark.parametrize("method", [lfsr_subfsrs, lfsr_factors])
def test_a_list_that_is_cut_short_says_so(method):
    register = Affine(1 << 255 | 1, 0).recurrence
    many, late = method(register, Deadline()), method(register, Deadline(0))
    assert (len(many.witnesses), many.complete) == (limits.MAX_LISTED, False)
    assert "more than" in many.note
    assert not late.complete
    assert "Stopped" in late.note


def test_cycles_obey_the_deadline():
    with pytest.raises(OutOfTime):
        lfsr_cycles(Affine(0b10011, 0).recurrence, Deadline(0))
