import pytest

from fsrcheck.report.brief import brief_lines
from fsrcheck.report.formats import render
from fsrcheck.report.overview import Overview
from fsrcheck.report.terminal import audit_lines


def screen(results, **options):
    lines = brief_lines(Overview(results, difference=results.get("diff")), **options)
    assert len(lines) <= 50
    assert max(map(len, lines)) <= 80
    return " ".join(" ".join(lines).split())


def test_the_conclusion_comes_first_and_the_next_command_last(paper):
    text = screen(paper)
    assert text.startswith("Theorem 1 and Theorem 2 stand: proved for all sizes")
    assert text.count("Repair:") == sum(erratum["severity"] == "major" for erratum in paper["errata"]) > 0
    assert "journal version" in text
    assert text.endswith("fsrcheck audit --out report")
    assert screen(paper, out="report").endswith("fsrcheck revise PAPER.tex -o REVISED.tex")


@pytest.mark.parametrize(("profile", "why"), [("standard", "No suitable Lean"), ("quick", "does not run Lean")])
def test_without_lean_the_next_command_fetches_it(paper, profile, why):
    for claim in paper["claims"]:
        claim["checks"] = [check for check in claim["checks"] if check["method"] != "lean"]
    text = screen(paper | {"profile": profile})
    assert why in text
    assert "Lean's kernel" not in text
    assert text.endswith("fsrcheck audit --fetch-lean")


def test_the_size_at_which_a_theorem_was_checked_is_explained(paper):
    assert "ℓ" not in screen(paper)
    for claim in Overview(paper).headlines:
        claim.update(strength="bounded", coverage={"ell": [1, 3]})
    for text in (screen(paper), " ".join(audit_lines(Overview(paper)))):
        assert "checked at ℓ ∈ {1, 3}" in text
        assert text.count("ℓ is the paper's n") == 1


def test_one_failure_is_named_and_is_what_to_run_next(paper):
    next(claim for claim in paper["claims"] if claim["id"] == "lemma-10").update(verdict="refuted", strength=None)
    text = screen(paper | {"seed": 4})
    assert "FAILED 1 claim with an unexpected verdict: lemma-10 (refuted)." in text
    assert "stand:" not in text
    assert "expected one" not in text
    assert text.endswith("fsrcheck audit lemma-10 --seed 4")


@pytest.mark.parametrize("columns", ["60", "80", "200"])
def test_every_kind_of_failure_fits_at_once(troubled, monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", columns)
    text = screen(troubled, out="report")
    assert (text.count("FAILED"), text.count("UNFINISHED")) == (7, 2)
    assert f"{len(troubled['claims'])} claims worse than in the baseline" in text
    assert "(see --all)" in text


def test_resolved_errata_are_not_faults_of_the_text(paper):
    for erratum in paper["errata"]:
        erratum["status"] = "resolved"
    assert "none is open" in screen(paper)
    assert "refuted" not in screen(paper)
    assert "false statement" not in "\n".join(audit_lines(Overview(paper)))


def test_an_edited_passage_is_pointed_out(troubled):
    erratum = next(erratum for erratum in troubled["errata"] if erratum["severity"] == "major")
    troubled["paper"]["errata"] = [{"claim": erratum["claim"], "name": erratum["where"]["name"], "state": "edited"}]
    assert f"1 may no longer apply: {erratum['claim']}" in screen(troubled)
    assert render("md", Overview(troubled), summary=True).count("may no longer apply") == 1


def test_the_steps_of_one_edited_lemma_do_not_hide_the_next(paper):
    changed = [f"lemma-9.step-{number}" for number in range(12)] + ["lemma-10"]
    lists = {"changed": changed, "unclaimed": [], "unrecorded": [], "errata": []}
    paper["paper"] = lists | {"source": "paper.tex", "compared": 13, "accepted": False}
    assert "13 claims whose text changed in the paper: lemma-9 (12 claims), lemma-10." in screen(paper)
