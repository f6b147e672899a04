import re
import shutil
import subprocess
from pathlib import Path

import pytest

from fsrcheck.audit.storage import read_results
from fsrcheck.claims.loading import load
from fsrcheck.claims.results import erratum_records, subject_record
from fsrcheck.report.overview import Overview

CLAIMS = """
lemma = Claim("lemma", "It is $x_0^2$.")
lemma.by_enumeration()(lambda: Obligation(show=True))
Claim("wrong", "It fails.", uses=["lemma"]).by_enumeration()(lambda: Obligation(show=False, value=7))
"""


@pytest.fixture
def saying(results_of):
    """An overview of a failed audit, with the text wherever a user's words can stand."""
    results = results_of(CLAIMS)

    def overview(text):
        wrong = next(claim for claim in results["claims"] if claim["id"] == "wrong")
        where = {"name": text, "section": text, "line": 1, "end_line": None, "label": None}
        wrong.update(statement=text, where=where, headline=True)
        wrong["checks"][0].update(scope=text, witness={"value": text})
        results["subject"].update(title=text, source=text, conventions=[text])
        erratum = {"claim": "wrong", "kind": "false", "where": where, "affects_theorems": True}
        results["errata"] = [erratum | dict.fromkeys(["printed", "repair", "effect"], text)]
        return Overview(results | {"proofs": text})

    return overview


@pytest.fixture
def typeset(needs, tmp_path):
    """Compiles a document, which must lose no character and overflow no line. Gives its text, without spaces."""
    needs(shutil.which("pdflatex") and shutil.which("pdftotext"), "pdflatex and pdftotext")

    def run(document, most_pages=1000):
        (tmp_path / "report.tex").write_text(document, encoding="ascii")
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "report.tex"]
        code = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120).returncode
        log = (tmp_path / "report.log").read_text(errors="replace")
        assert code == 0, log[-1500:]
        assert re.findall("Overfull.*|Missing character.*", log) == []
        assert int(re.search(r"Output written .* \((\d+) page", log)[1]) <= most_pages
        text = subprocess.check_output(["pdftotext", "-raw", "-enc", "UTF-8", "report.pdf", "-"], cwd=tmp_path)
        return "".join(text.decode().split())

    return run


@pytest.fixture
def paper():
    """The stored results of the paper's audit, with its claims' errata and note as they are today."""
    results, suite = read_results(Path(__file__).resolve().parents[2] / "reports"), load(None)
    ids = {claim["id"] for claim in results["claims"]}
    errata = erratum_records(claim for claim in suite.claims.values() if claim.id in ids)
    return results | {"errata": errata, "subject": subject_record(suite.subject)}


@pytest.fixture
def troubled(paper):
    """Those results, with many failures of every kind."""
    claims = paper["claims"]
    for claim in claims[::3]:
        claim.update(verdict="refuted", strength=None)
    for claim in claims[1::9]:
        claim.update(verdict="unknown", strength=None)
    for claim in claims[2::9]:
        claim["checks"] = [check | {"outcome": "error"} for check in claim["checks"]]
    for claim in claims[4::9]:
        claim.update(verdict="assumed", strength=None)
    ids = [claim["id"] for claim in claims]
    untied = [{"why": "edited", "at": {"file": "paper.tex", "line": line}} for line in range(50)]
    lists = dict.fromkeys(["changed", "unclaimed", "unrecorded"], ids)
    paper["paper"] = lists | {"source": "a/" * 60, "untied": untied, "errata": [], "compared": 9, "accepted": False}
    changes = [{"id": id_, "why": "weaker", "downstream": []} for id_ in ids]
    paper["diff"] = {"compared": 9, "regressions": changes, "improvements": [], "not_run": []}
    paper["exhibits"] = [{"title": "A picture " * 9, "drawing": {"failure": "none"}}] * 9
    return paper
