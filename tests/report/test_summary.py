import re
from pathlib import Path

import pytest

from fsrcheck.audit.storage import read_results
from fsrcheck.report.formats import render
from fsrcheck.report.overview import Overview

JARGON = r"(?i)\b(z3|smt|cvc5|sympy|hypothesis|enumeration|all-sizes|bounded|sampled|vacuous|witness|source lines?)\b"


def summary(results, format_="md"):
    return render(format_, Overview(results), summary=True)


def assert_plain(results):
    text = summary(results)
    assert [claim["id"] for claim in results["claims"] if claim["id"] in text] == []
    assert re.findall(JARGON, text) == []
    return text


def test_the_papers_summary_has_every_change_that_matters_in_full(paper, typeset):
    text = assert_plain(paper)
    assert text.index("must be made\n") < text.index("should be made\n") < text.index("## What is trusted")
    assert text.count("*Repair:*") == sum(erratum["severity"] != "copy-edit" for erratum in paper["errata"])
    assert "…" not in text
    assert "journalversion" in typeset(summary(paper, "tex"), most_pages=2)


def test_failures_are_told_in_plain_words(troubled, typeset):
    text = assert_plain(troubled)
    warnings = ["found false", "broke down", "Not settled", "text differs", "earlier audit", "did not confirm"]
    assert [warning for warning in warnings if warning not in text] == []
    assert "stand:" not in text
    assert typeset(summary(troubled, "tex"), most_pages=2)


def test_it_says_when_lean_did_not_run(paper):
    for claim in paper["claims"]:
        for check in claim["checks"]:
            check["missing_tool"] = "Lean" if check["method"] == "lean" else None
    assert "Lean did not run" in summary(paper)
    assert "proof checker" not in summary(paper)


@pytest.mark.parametrize(
    "text",
    ["Word.", "A few plain words. " * 9, "W" * 3000, ("M" * 19 + " ") * 99, "中 " * 500, r"$\dfrac{W}{W} + W$ " * 99],
    ids=len,
)
def test_the_worst_case_has_two_pages_and_counts_what_it_leaves_out(troubled, typeset, text):
    where = {"name": text, "section": "1", "line": 1, "end_line": None, "label": None}
    for claim in troubled["claims"]:
        claim.update(statement=text, where=where)
    troubled["subject"].update(title=text, source=text, note=text)
    erratum = troubled["errata"][0] | {"where": where, "printed": text, "repair": text, "severity": "major"}
    troubled["errata"] = [erratum.copy() for _ in range(90)]
    shown = typeset(summary(troubled, "tex"), most_pages=2)
    assert re.search(f"lists{90 - shown.count('Repair:')}(more)?changes", shown)


def test_claims_without_a_place_are_named_by_their_words(results_of):
    source = 'Claim("my-id", "Two is odd.", headline=True).by_enumeration()(lambda: Obligation(show=False))'
    text = assert_plain(results_of(source))
    assert "“Two is odd” is false as stated." in text
    assert "Lean" not in text


def test_resolved_errata_are_not_asked_for_again(paper):
    for erratum in paper["errata"]:
        erratum["status"] = "resolved"
    text = summary(paper)
    assert f"{len(paper['errata'])} changes asked for earlier were made" in text
    assert "Repair" not in text
    assert "false" not in text
    for format_ in ("md", "tex"):
        report = render(format_, Overview(paper))
        assert "Resolved errata" in report
        assert "refuted in the earlier text" in report
        assert "False statement" not in report


def test_results_of_format_1_have_a_summary(typeset):
    results = read_results(Path(__file__).resolve().parents[1] / "stored/schema-1/results.json")
    assert_plain(results)
    assert typeset(summary(results, "tex"), most_pages=2)


@pytest.mark.parametrize("holds", [True, False])
def test_a_text_with_a_false_claim_is_not_said_to_need_no_change(results_of, holds):
    results = results_of(f'Claim("it", "It is so.").by_enumeration()(lambda: Obligation(show={holds}))')
    assert ("No change is asked for" in summary(results)) == holds
