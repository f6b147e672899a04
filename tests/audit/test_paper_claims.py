"""What the folder of the paper's claims must be, as a whole."""

import pytest

from fsrcheck.claims.claim import PROFILES
from fsrcheck.claims.loading import load
from fsrcheck.report.mathtext import to_unicode

CLAIMS = load().claims


def test_every_numbered_statement_has_a_claim():
    assert {*(f"lemma-{number}" for number in range(1, 23)), "theorem-1", "theorem-2"} <= set(CLAIMS)


def test_only_the_cited_lemma_and_running_times_are_assumed():
    assumed = {claim.id for claim in CLAIMS.values() if claim.expect == "assumed"}
    assert assumed == {"lemma-1", "lemma-9.polynomial-time", "lemma-16.polynomial-time"}


def test_a_false_claim_has_an_erratum_and_a_repair_and_nothing_rests_on_it():
    for claim in CLAIMS.values():
        if claim.expect == "refuted":
            assert claim.errata, claim.id
            assert CLAIMS[f"{claim.id}.repaired"].expect == "holds"
            assert [other.id for other in CLAIMS.values() if claim.id in other.uses] == []


def test_all_mathematics_can_be_shown():
    for claim in CLAIMS.values():
        texts = [claim.statement, *(text for e in claim.errata for text in (e.printed, e.repair, e.effect))]
        assert [shown for shown in map(to_unicode, texts) if "\\" in shown or "$" in shown] == []


def test_labels_are_those_of_the_source(shared):
    source = (shared / "paper" / "arxiv-1702.01423.tex").read_text()
    labels = {claim.where.label for claim in CLAIMS.values() if claim.where and claim.where.label}
    assert [label for label in labels if f"\\label{{{label}}}" not in source] == []


@pytest.mark.parametrize("profile", PROFILES)
def test_the_order_on_words_is_checked_at_the_widths_that_rely_on_it(profile):
    order = CLAIMS["preliminaries.integer-order"]
    widths = {width for check in order.checks if check.whole for width in check.sizes_in(profile)}
    for claim in CLAIMS.values():
        for check in claim.checks:
            if order.id in check.relying_on:
                assert {factor * ell for ell in check.sizes_in(profile) for factor in (2, 4)} <= widths, claim.id
