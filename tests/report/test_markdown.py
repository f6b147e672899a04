import re
from dataclasses import replace
from pathlib import Path

import pytest

from fsrcheck.audit.storage import read_results
from fsrcheck.report.markdown import render
from fsrcheck.report.markdown_text import code, mermaid_label, prose
from fsrcheck.report.overview import Overview

REPORTS = Path(__file__).resolve().parents[2] / "reports"


def test_the_papers_report_has_every_claim_and_erratum_in_order():
    overview = Overview(read_results(REPORTS))
    report = render(overview)
    headings = re.findall("^## (.*)", report, re.MULTILINE)
    assert headings[:2] == ["Conclusion", "Errata"]
    assert headings[-6:-3] == ["Dependency graph", "Claims", "Beyond the paper"]
    assert headings[-3:] == ["Trusted base", "Notation and terms", "Versions"]
    listed = re.findall(r"^(?:\||\d+\.) \*\*(.*?)\*\*", report, re.MULTILINE)
    assert set(listed) == {claim["id"] for claim in overview.of_the_text}
    assert re.findall(r"^- \*\*(remark\S*) \(", report, re.MULTILINE) == list(overview.beyond)
    numbers = re.findall(r"^(?:###|\|) (\d+)", report, re.MULTILINE)
    assert sorted(map(int, numbers)) == list(range(1, len(overview.errata) + 1))
    assert "```mermaid" in report


def test_a_failure_comes_before_the_conclusion(saying):
    report = render(saying("Words"))
    assert report.index("> [!CAUTION]\n> The audit failed") < report.index("## Conclusion")
    assert "Left out" not in report


@pytest.mark.parametrize("statement", ["Short.", "𝔇$ " * 5000], ids=["short", "long"])
def test_a_huge_audit_fits_and_counts_what_it_leaves_out(saying, statement):
    results = saying(statement).results
    lemma = next(claim for claim in results["claims"] if claim["id"] == "lemma")
    many = [lemma | {"id": f"c{n}", "uses": [f"c{n - 1}"]} for n in range(2000)]
    report = render(Overview(results | {"claims": many + results["claims"], "errata": results["errata"] * 200}))
    assert len(report.encode()) < 65_536
    rows = re.findall(r"^\| \*\*(.*?)\*\*", report, re.MULTILINE)
    assert rows[0] == "wrong"
    assert f"room: {2002 - len(rows)} claims." in report
    assert f"room: {200 - report.count('### ')} errata." in report
    assert "a graph of 2002 nodes" in report
    assert "The audit failed" in report
    assert "## Versions" in report


def test_users_text_changes_no_structure(saying):
    def shape(text):
        report = re.sub(r"(?<![\\`])(`+)(?!`).+?(?<!`)\1(?!`)", "", render(saying(text)))
        return [re.findall(r"^[#>-]+|(?<!\\)[|\[]|<(?!span>\$)\w+|@\w", line) for line in report.splitlines()]

    assert shape("<script> | [a](b) @all\n\n# h\n``` $a|b<i$ $\\input{`}$ \\") == shape("Words")


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (r"so $|x| < \|y\|$.", r"so $`\vert x\vert  \lt  \Vert y\Vert`$."),
        (r"$\operatorname{ord}$", r"$`\mathrm{ord}`$"),
        (r"mod-$\ell$", "mod-ℓ"),
        (r"$\input x$", r"<span>$</span>\\input x<span>$</span>"),
        ("@all #1 :x: http://a", "@\u2060all \\#\u20601 :\u2060x: http:\u2060//a"),
        ("1. a &lt; 2. b", r"1\. a &amp;lt; 2. b"),
        ("- a\u202eb\ud800", r"\- a\[U+202E\]b\[U+D800\]"),
    ],
)
def test_prose(text, shown):
    assert prose(text) == shown


def test_code_and_labels_cannot_be_closed_from_inside():
    assert code("a``\nb") == "``` a`` b ```"
    assert mermaid_label('"]<b>`%%') == "#34;#93;#60;b#62;#96;#37;#37;"


def test_mutants_recheck_and_difference_name_what_went_wrong(saying):
    mutant = {"name": "m", "change": "Swap", "status": "survived", "harmless": None, "reason": ""}
    problem = {"file": "a.smt2", "why": "sat"}
    change = {"id": "wrong", "why": "now refuted", "downstream": ["other"]}
    omitted = [{"claim": "c", "why": "large"}]
    overview = replace(
        saying("Words"),
        mutants={"mutants": [mutant]},
        recheck={"total": 1, "checked": 0, "proved": 0, "failed": [problem], "unchecked": [], "not_exported": omitted},
        difference={"compared": 2, "regressions": [change], "improvements": [], "not_run": []},
    )
    report = render(overview)
    assert "**Survived, m:** Swap" in report
    assert "**Failed, a.smt2:** sat" in report
    assert "**Not exported, c:** large" in report
    assert "**Regression, wrong:** now refuted; downstream: other" in report
