"""Printed proofs: which claims are their steps, in what order, and what a baseline holds them to."""

import pytest

from fsrcheck.audit.comparing import compare
from fsrcheck.claims.printed_proofs import proved_lines
from fsrcheck.errors import UsageError

STEPS = """
def claim(name, first, last, strength="all-sizes", **more):
    made = Claim(name, "It holds.", where=Place(name, "1", first, last), **more)

    @made.by_smt(strength=strength)
    def grows():
        n = unknown_integer("n")
        return Obligation(show=n + 1 > n)

    return made

def proof(first, last):
    return Place("a proof", "1", first, last)

"""
LEMMA = """
claim("lemma", 1, 4).proved_at(proof(5, 30), narrative=[(30, 30)])
claim("lemma.last", 21, 27)
claim("lemma.bounded", 18, 20, "bounded")
claim("lemma.aside", 8, 9).proved_at(proof(10, 17), narrative=[(10, 10)])
claim("lemma.aside.only", 11, 17)
claim("lemma.first", 5, 7)
"""


def test_a_proof_lists_its_steps_in_printed_order_and_accounts_for_each_line(results_of):
    outer, inner = results_of(STEPS + LEMMA)["printed_proofs"]
    assert outer["steps"] == ["lemma.first", "lemma.aside", "lemma.bounded", "lemma.last"]
    assert inner["steps"] == ["lemma.aside.only"]
    assert outer["proved"] == [[5, 9], [11, 17], [21, 27]]
    assert outer["narrative"] == [[10, 10], [30, 30]]
    assert outer["unmarked"] == [[28, 29]]
    assert proved_lines([outer, inner]) == (19, 26)


@pytest.mark.parametrize("premise", ["lemma", "lemma.part", "lemma.aside", "lemma.last", "next"])
def test_a_step_may_not_use_what_comes_later(results_of, premise):
    others = f"claim('lemma.part', 2, 3)\nclaim('next', 40, 41)\nclaim('lemma.early', 12, 13, uses=['{premise}'])"
    with pytest.raises(UsageError, match=f"line .*: lemma.early uses {premise}, which the text establishes later"):
        results_of(STEPS + LEMMA + others)


def test_a_part_with_its_own_proof_is_there_for_the_next_part(results_of):
    parts = """
Claim("lemma", "Both.", where=proof(1, 4)).by_parts("lemma.i", "lemma.ii")
claim("lemma.i", 1, 2).proved_at(proof(5, 9))
claim("lemma.ii", 3, 4).proved_at(proof(10, 14))
claim("lemma.ii.step", 10, 14, uses=["USED"])
"""
    assert results_of(STEPS + parts.replace("USED", "lemma.i"))["printed_proofs"][1]["steps"] == ["lemma.ii.step"]
    with pytest.raises(UsageError, match="establishes later"):
        results_of(STEPS + parts.replace("USED", "lemma"))


def test_an_appendix_takes_its_turn_where_it_is_cited(results_of):
    appendix = """
claim("fact", 1, 2).proved_at(proof(90, 99), cited_at=20)
claim("fact.step", 90, 99, uses=["before"])
claim("before", 10, 12)
claim("lemma", 13, 14).proved_at(proof(15, 25))
claim("lemma.step", 15, LAST, uses=["fact"])
"""
    assert len(results_of(STEPS + appendix.replace("LAST", "20"))["printed_proofs"]) == 2
    with pytest.raises(UsageError, match=r"lemma\.step uses fact"):
        results_of(STEPS + appendix.replace("LAST", "19"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("(5, 9)", "where must be a Place"),
        ("proof(5, 9), narrative=(5, 6)", "list of pairs"),
        ("proof(5, 9), narrative=[(4, 6)]", "must lie in the proof's lines"),
        ("proof(5, 9), cited_at='3'", "cited_at must be an int"),
    ],
)
def test_a_slip_in_declaring_a_proof_is_named(results_of, arguments, message):
    with pytest.raises(UsageError, match=message):
        results_of(f"{STEPS}claim('lemma', 1, 4).proved_at({arguments})")


@pytest.mark.parametrize(
    ("old", "new", "why"),
    [
        (".proved_at(proof(5, 30), narrative=[(30, 30)])", "", "no longer followed"),
        ('"lemma.last", 21, 27', '"lemma.last", 21, 31', "the steps of its proof changed"),
        ('"lemma.first", 5, 7', '"lemma.first", 5, 29', "the steps of its proof changed"),
    ],
)
def test_a_baseline_sees_a_step_escape_the_order(results_of, old, new, why):
    (regression,) = compare(results_of(STEPS + LEMMA), results_of(STEPS + LEMMA.replace(old, new)))["regressions"]
    assert regression["id"] == "lemma"
    assert why in regression["why"]


def test_a_part_is_held_to_the_order_of_its_lemma(results_of):
    with pytest.raises(UsageError, match=r"lemma\.part uses next"):
        results_of(STEPS + LEMMA + "claim('lemma.part', 2, 3, uses=['next'])\nclaim('next', 40, 41)")
