from pathlib import Path

import pytest

REPORTS = Path(__file__).resolve().parents[2] / "reports"
CLAIM = "Claim('it', 'It holds.').by_enumeration()(lambda: Obligation(show=True))"


def test_out_writes_what_report_renders_and_nothing_of_the_paper(fsrcheck, claims, tmp_path):
    assert fsrcheck("audit", "--proofs", claims(CLAIM), "--out", "out").code == 0
    for name, suffix in {"html": "html", "md": "md", "tex": "tex", "junit": "xml"}.items():
        document = (tmp_path / f"out/report.{suffix}").read_text()
        assert fsrcheck("report", "out/results.json", "--format", name).out == document
        assert [word for word in ("Wang", "1702", "NP-hard", "ℓ", "subFSR") if word in document] == []


def test_out_writes_the_summaries(fsrcheck, claims, tmp_path):
    assert fsrcheck("audit", "--proofs", claims(CLAIM), "--out", "out").code == 0
    assert fsrcheck("report", "out/results.json", "--summary").out == (tmp_path / "out/summary.md").read_text()
    assert fsrcheck("report", "out/results.json", "--summary", "-o", "s.tex").code == 0
    assert (tmp_path / "s.tex").read_text() == (tmp_path / "out/summary.tex").read_text()
    assert fsrcheck("report", "out/results.json", "--summary", "-o", "s.html").refused("Markdown or LaTeX")


def test_the_committed_report_is_that_of_the_committed_results(fsrcheck):
    extras = ["--mutants", REPORTS / "mutants.json", "--recheck", REPORTS / "recheck.json"]
    run = fsrcheck("report", REPORTS / "results.json", *extras, "--format", "md")
    assert run.out == (REPORTS / "report.md").read_text()


@pytest.mark.parametrize("option", ["--mutants", "--recheck", "--diff"])
def test_the_wrong_kind_of_file_is_refused(fsrcheck, option):
    results = REPORTS / "results.json"
    assert fsrcheck("report", results, option, results, "--format", "md").refused("is not the output of fsrcheck")


def test_the_results_are_not_overwritten(fsrcheck, tmp_path):
    (tmp_path / "r.json").write_bytes((REPORTS / "results.json").read_bytes())
    assert fsrcheck("report", "r.json", "--format", "junit", "-o", "./r.json").refused("is also an input")


def test_a_format_is_needed(fsrcheck):
    assert fsrcheck("report", REPORTS / "results.json", "-o", "report.doc").refused("--format")


def test_a_failed_out_leaves_the_earlier_files(fsrcheck, claims, needs, tmp_path):
    needs(Path("/dev/full").exists(), "a device that is always full")
    fsrcheck("audit", "--proofs", claims(CLAIM), "--out", "out")
    (tmp_path / "out/report.xml").unlink()
    (tmp_path / "out/report.xml").symlink_to("/dev/full")
    before = {path: path.is_file() and path.read_bytes() for path in (tmp_path / "out").iterdir()}
    assert fsrcheck("audit", "--proofs", claims(CLAIM.replace("holds", "stands")), "--out", "out").refused("report.xml")
    assert {path: path.is_file() and path.read_bytes() for path in (tmp_path / "out").iterdir()} == before
