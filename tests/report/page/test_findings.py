"""Errata and printed proofs, in a real browser."""

import pytest
from playwright.sync_api import expect

from fsrcheck.report.overview import Overview

PROOF = """
from fsrcheck import Erratum, Place

def at(line, last=None):
    return Place(f"line {line}", "1", line, last)

def erratum(kind, line, severity):
    return [Erratum(kind, at(line), printed=f"Fault {line}.", repair="Mend it.", severity=severity)]

slip = erratum("typo", 1, "copy-edit")
lemma = Claim("lemma", "All.", where=at(1), uses=["lemma.second"], errata=slip, headline=True)
lemma.proved_at(at(2, 4))
second = Claim("lemma.second", "Second.", where=at(3), errata=erratum("gap", 3, "minor"))
first = Claim("lemma.first", "First.", where=at(2))
false = Claim("lemma.third", "Third.", where=at(4), expect="refuted", errata=erratum("false", 4, "major"))
for claim in (lemma, first, second):
    claim.by_enumeration()(lambda: Obligation(show=True))
false.by_enumeration()(lambda: Obligation(show=False))
"""


@pytest.fixture
def results(results_of):
    return results_of(PROOF)


def test_errata_are_ordered_and_marked_by_severity(visit, results):
    results["subject"]["note"] = "A later version was not audited."
    page = visit(Overview(results))
    expect(page.locator(".byline")).to_contain_text("A later version was not audited.")
    expect(page.locator(".erratum .kicker")).to_contain_text(["1 · major", "2 · minor", "3 · copy-edit"])
    expect(page.locator("#erratum-1 dt")).to_have_text(["Problem", "Repair", "Effect"])
    expect(page.locator("#erratum-1 dd").first).to_have_text("Fault 4.")


def test_a_lemma_has_the_errata_of_its_steps(visit, results):
    page = visit(Overview(results))
    page.locator('.node[data-claim="claim-lemma"] a', has_text="†").click()
    expect(page.locator("#chosen .errata a")).to_contain_text(["major", "minor", "copy-edit"])
    expect(page.locator("#claim-lemma\\.first .errata")).to_have_count(0)


def test_a_proof_is_shown_as_its_steps_in_printed_order(visit, results):
    page = visit(Overview(results))
    page.click("#claim-lemma a[href^='#proof-']")
    steps = page.locator(".step:visible")
    expect(steps).to_contain_text(["First.", "Second.", "Third."])
    expect(steps.locator("span.badge")).to_contain_text(["holds", "holds", "refuted"])
    assert [step.locator(".finding").count() for step in steps.all()] == [0, 1, 1]
    expect(steps.last.locator(".finding")).to_have_text("† 1 · major Fault 4.")


def test_what_is_resolved_is_not_held_against_the_text(visit, results):
    for erratum in results["errata"][1:]:
        erratum["status"] = "resolved"
    page = visit(Overview(results))
    expect(page.locator(".erratum .kicker")).to_contain_text(["1 · copy-edit", "2 · resolved", "3 · resolved"])
    expect(page.locator("#claim-lemma\\.third header .badge")).to_contain_text("earlier text")
    assert page.locator(".refuted, .finding, .answers li").count() == 0
    page.select_option("[name=flag]", "erratum")
    expect(page.locator("#cards .card:visible h3")).to_have_text(["lemma"])
