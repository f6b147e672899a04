"""The checks that only the deep profile runs, mostly at ℓ = 3, where they are quick and the cycles can be listed."""

import pytest

from fsrcheck.circuit.bits import last, to_word, truth_table
from fsrcheck.claims.jobs import run_job
from fsrcheck.claims.loading import load
from fsrcheck.engines import smt
from fsrcheck.reductions import algorithm1
from fsrcheck.symbolic import unknown_word
from proofs.models import case_splits, state_tests
from proofs.models.large_circuits import large_circuits
from proofs.models.representatives import cycles_of_p2

SUITE = load()
DEEP_ONLY = [
    (claim.id, check.name)
    for claim in SUITE.claims.values()
    for check in claim.checks
    if not check.sizes_in("standard") and check.sizes_in("deep")
]


def trajectory(claim, check, ell):
    return run_job(str(SUITE.folder), {"claim": claim, "check": check, "size": ell, "examples": 2, "seed": 0})


def equation_3(ell):
    return trajectory("lemma-12.exchanges", "f3_is_equation_3_when_split", ell)


@pytest.mark.parametrize(("claim", "check"), DEEP_ONLY)
def test_a_deep_check_gives_the_expected_verdict_at_a_small_size(claim, check):
    sizes = next(each for each in SUITE.claims[claim].checks if each.name == check).sizes_in("deep")
    size = 3 if 3 in sizes else min(sizes)  # At ℓ = 1 the set 𝔇 is empty, and a check of its cycles has no case.
    assert trajectory(claim, check, size)["outcome"] == SUITE.claims[claim].expect


def test_deep_covers_lemma_11_and_the_casework_at_9_with_all_that_they_rely_on():
    casework = ["lemma-12.tests", "lemma-12.cases", "lemma-12.exchanges", "lemma-18.claim", "lemma-18.conditions"]
    steps = ["claim", "target", "period", "period.repaired", "sampling", "impulse-cycle", "cases"]
    lemma_11 = [f"lemma-11.{name}" for name in ["i", "ii", *steps]]

    def is_covered(claim):
        return any(
            check.whole
            and check.strength == "bounded"
            and 9 in check.sizes_in("deep")
            and all(is_covered(SUITE.claims[other]) for other in check.relying_on)
            for check in claim.checks
        )

    assert [id_ for id_ in [*lemma_11, *casework] if not is_covered(SUITE.claims[id_])] == []
    assert SUITE.claims["lemma-11"].parts == ("lemma-11.i", "lemma-11.ii")


def test_the_cover_and_each_of_the_three_cases_count():
    assert equation_3(3)["cases"] == 4


@pytest.mark.parametrize("dropped", range(3))
def test_two_cases_do_not_cover(monkeypatch, dropped):
    three = case_splits.three_cases_of
    monkeypatch.setattr(
        case_splits, "three_cases_of", lambda *words: [c for i, c in enumerate(three(*words)) if i != dropped]
    )
    assert smt.solve(~case_splits.is_covered(unknown_word("x", 11))) is not None


def test_reversing_the_inputs_of_f0_is_refuted_at_9(monkeypatch):
    monkeypatch.setattr(algorithm1, "last", lambda count, word: last(count, word)[::-1])
    evidence = equation_3(9)
    assert (evidence["outcome"], evidence["witness"]["case"]) == ("refuted", "0‖x is on p0")


def test_a_wrong_q_is_refuted_by_the_claim_that_lets_a_list_replace_it(monkeypatch):
    monkeypatch.setattr(algorithm1, "no_arc_enters", lambda state: state[0] | ~state[0])
    assert trajectory("remark.listed-minima", "both_tests_accept_the_list", 9)["outcome"] == "refuted"


def test_the_replaced_functions_come_back_after_an_error():
    before = algorithm1.is_shifted_representative, state_tests.is_exceptional_minimum
    with pytest.raises(ZeroDivisionError), case_splits.with_listed_minima(3):
        raise ZeroDivisionError
    assert (algorithm1.is_shifted_representative, state_tests.is_exceptional_minimum) == before


def test_the_listed_states_and_cycles_are_those_found_by_stepping():
    p2 = cycles_of_p2(3)
    assert state_tests.exceptional_states(3) == sorted(state for cycle in p2.exceptional for state in p2.states[cycle])
    assert all(state_tests.cycle_through(to_word(state, 12)) == p2.cycle_of[state] for state in range(0, 4096, 37))


def test_the_large_circuits_have_one_solution_several_and_none():
    counts = [sum(truth_table(18, f0)) for _, f0 in large_circuits(9)]
    assert counts == [1, 2, 0, 1, 1, 512 * 511 // 2, 0, 70, 0]
