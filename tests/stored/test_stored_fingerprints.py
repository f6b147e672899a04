"""Fingerprints of every format still open. Each lies beside the paper and the claims that it was made from."""

import json
import shutil
from pathlib import Path

import pytest

from fsrcheck.claims.loading import load
from fsrcheck.claims.paper_findings import needs_attention
from fsrcheck.paper.fingerprints import SCHEMA
from fsrcheck.paper.tracking import compare


@pytest.fixture(params=range(1, SCHEMA + 1))
def version(request):
    return request.param


@pytest.fixture
def after(version, tmp_path):
    folder = shutil.copytree(Path(__file__).parent / f"schema-{version}" / "paper", tmp_path / "paper")
    assert json.loads((folder / "fingerprints.json").read_text())["schema"] == version

    def findings(old="", new="", *, file="paper.tex", accept=None):
        (folder / file).write_text((folder / file).read_text("utf-8").replace(old, new), "utf-8")
        suite = load(folder)
        return compare(suite, suite.matching(accept or []), folder / "paper.tex", accept=accept is not None)

    return findings


def test_the_same_text_is_unchanged_though_more_of_it_is_read(after, version):
    findings = after(r"\begin{document}", "\n\n\\begin{document}")
    assert not needs_attention(findings)
    assert (findings["compared"], len(findings["acknowledged"])) == (3, 1)
    assert findings["errata"][0]["state"] == "still printed"
    assert ["format 1" in warning for warning in findings["warnings"]] == [True] * (version == 1)


@pytest.mark.parametrize(("old", "claim"), [("inversion", "count"), ("is lost", "weight"), ("is fixed", "zero")])
def test_an_edit_is_found(after, old, claim):
    assert after(old, "something else")["changed"] == [claim]


def test_an_edited_erratum_is_found(after):
    assert after("lenght", "length")["errata"][0]["state"] == "edited"


def test_accepting_one_claim_leaves_the_others_as_they_were(after):
    after("is lost", "is gained", accept=["zero"])
    assert after()["changed"] == ["weight"]
    assert after()["errata"][0]["state"] == "still printed"


@pytest.mark.parametrize(
    ("old", "new", "file", "changed"),
    [
        ("its ones", "its zeros", "paper.tex", ["weight"]),
        ("are equal", "are odd", "paper.tex", ["zero"]),
        ("mathbf", "overline", "notation.sty", ["count", "weight"]),
    ],
)
def test_once_accepted_everything_is_followed(after, old, new, file, changed):
    assert after(accept=[])["warnings"] == []
    assert after(old, new, file=file)["changed"] == changed
