import pytest

from fsrcheck.report.formats import render
from fsrcheck.report.latex_text import literal
from fsrcheck.report.overview import Overview


def place(name, line, end_line):
    return {"name": name, "section": "1", "line": line, "end_line": end_line, "label": None}


@pytest.fixture
def overview(saying):
    results = saying("Words").results
    lemma = next(claim for claim in results["claims"] if claim["id"] == "lemma")
    steps = [
        lemma | {"id": "lemma.z", "where": place("proof of Lemma 1, the start", 11, 12)},
        lemma | {"id": "lemma.a", "where": place("proof of Lemma 1, the end", 13, 14), "strength": "sampled"},
    ]
    proof = {"claim": "lemma", "where": place("proof of Lemma 1", 10, 16), "steps": ["lemma.z", "lemma.a"]}
    erratum = results["errata"][0] | {"affects_theorems": False}
    errata = [
        erratum | {"claim": "lemma", "where": place("Lemma 1", 2, 3), "severity": "copy-edit"},
        erratum | {"claim": "lemma", "where": place("the heading", 10, None), "severity": "minor"},
        erratum | {"claim": "lemma.z", "where": place("the start", 11, None), "severity": "copy-edit"},
        erratum | {"claim": "lemma", "where": place("the end", 14, None), "severity": "major"},
    ]
    proofs = [proof | {"unmarked": [[15, 16]], "proved": []}]
    return Overview(results | {"claims": [lemma, *steps], "errata": errata, "printed_proofs": proofs})


def test_each_erratum_goes_to_its_step(overview):
    [proof] = overview.printed_proofs
    assert [list(map(overview.number, step.errata)) for step in proof.steps] == [[4], [1]]
    assert list(map(overview.number, proof.errata)) == [2]
    assert "1 tried only on examples" in overview.proof_status(proof)
    assert "No step follows these source lines: 15–16." in overview.proof_status(proof)


@pytest.mark.parametrize("format_", ["md", "tex"])
def test_a_step_is_shown_once_in_printed_order_with_its_verdict_and_erratum(overview, format_):
    report = render(format_, overview)
    words = ["The printed proofs", "Erratum 2", "lemma.z", "Erratum 4", "lemma.a", "holds, sampled", "Erratum 1"]
    assert sorted(words, key=report.index) == words
    assert report.count("lemma.a") == 1


@pytest.mark.parametrize("format_", ["md", "tex"])
def test_the_papers_report_keeps_every_step_and_erratum(paper, format_):
    overview = Overview(paper)
    report = render(format_, overview)
    shown = literal if format_ == "tex" else str
    assert all(shown(step.claim["id"]) in report for proof in overview.printed_proofs for step in proof.steps)
    assert "Copy-edits" in report
    assert "journal version" in report
