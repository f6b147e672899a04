import json
from importlib import util

import pytest

from fsrcheck.certificates.export import write_certificates

RESULTS = {
    "profile": "quick",
    "versions": {},
    "selection": [],
    "claims": [{"id": "it", "checks": [{"name": "check", "method": "z3"}]}],
}


@pytest.fixture
def cvc5(needs):
    needs(util.find_spec("cvc5"), "cvc5, the recheck extra")


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "certificates"


@pytest.fixture
def export(folder):
    """Exports scripts with the answers that Z3 is said to have given, and gives their files."""

    def write(*answered, unfinished=()):
        questions = [{"text": text, "purpose": "obligation", "answer": answer} for text, answer in answered]
        job = {"claim": "it", "check": "check", "size": 1}
        runs = [(job, {"outcome": "holds", "questions": questions})]
        runs += [(job | {"size": size}, {"outcome": "timeout", "detail": "stopped"}) for size in unfinished]
        write_certificates(folder, RESULTS, runs)
        return [folder / entry["file"] for entry in json.loads((folder / "manifest.json").read_text())["certificates"]]

    return write
