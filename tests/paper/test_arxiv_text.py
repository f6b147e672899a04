"""The committed fingerprints, on copies of the arXiv text."""

import pytest

from fsrcheck.claims.loading import load
from fsrcheck.claims.paper_findings import needs_attention
from fsrcheck.paper.comparison import place_key
from fsrcheck.paper.describing import places
from fsrcheck.paper.fingerprints import read_fingerprints
from fsrcheck.paper.revising import revise
from fsrcheck.paper.tracking import compare


@pytest.fixture
def after(shared, tmp_path):
    """The findings once a word is put at the start of some lines, and every line is moved and broken up."""

    def findings(*edited):
        lines = (shared / "paper" / "arxiv-1702.01423.tex").read_text().split("\n")
        for number in edited:
            lines[number - 1] = "not " + lines[number - 1]
        copy = tmp_path / "copy.tex"
        copy.write_text("\n".join(line if "%" in line else line.replace(" ", "\n") for line in lines))
        return compare(load(), list(load().claims.values()), copy, accept=False)

    return findings


def test_every_claim_has_a_fingerprint():
    placed = {claim.id for claim in load().claims.values() if claim.where}
    assert placed == read_fingerprints(load().folder)["claims"].keys()


def test_the_reflowed_text_is_unchanged_and_covered(after):
    findings = after()
    assert not needs_attention(findings)
    assert not (findings["acknowledged"] or findings["prose"] or findings["warnings"])
    assert {erratum["state"] for erratum in findings["errata"]} == {"still printed"}


@pytest.mark.parametrize(
    ("line", "claim", "other"),
    [
        (1655, "lemma-10", "lemma-11"),
        (1240, "lemma-4", "lemma-5"),
        (2900, "lemma-7", "lemma-22"),
        (180, "algorithm-1.figures.mq", "algorithm-1.figures.ps"),
        (836, "lemma-13", "lemma-10"),
        (836, "theorem-1", "lemma-17"),
        (1027, "lemma-9", "lemma-14"),
        (2360, "lemma-18", "lemma-12"),
        (1479, "lemma-14", "lemma-22"),
        (2275, "lemma-19.basis", "lemma-10"),
        (1038, "theorem-2", "lemma-22"),
        (2216, "theorem-1", "theorem-2"),
        (1172, "lemma-5.claim", "lemma-4"),
        (1297, "appendix.joining.step", "lemma-6"),
        (937, "intro.lfsr-factors", "intro.affine-subfsrs"),
    ],
)
def test_an_edit_is_traced_to_its_claim(after, line, claim, other):
    changed = after(line)["changed"]
    assert claim in changed
    assert other not in changed


def test_an_edited_lemma_is_listed_once(after):
    assert [change["name"] for change in after(1598)["changes"]] == ["Lemma 9"]


@pytest.mark.parametrize("reflowed", [False, True])
def test_the_revised_text_has_every_erratum_repaired(shared, tmp_path, reflowed):
    lines = (shared / "paper" / "arxiv-1702.01423.tex").read_text().split("\n")
    copy, revised = tmp_path / "copy.tex", tmp_path / "revised.tex"
    copy.write_text("\n".join(line.replace(" ", "\n") if reflowed and "%" not in line else line for line in lines))
    assert {erratum["outcome"] for erratum in revise(load(), copy, revised)["errata"]} == {"applied"}
    findings = compare(load(), list(load().claims.values()), revised, accept=False)
    assert not (needs_attention(findings) or findings["prose"] or findings["warnings"])
    assert {erratum["state"] for erratum in findings["errata"]} == {"repaired"}


def test_every_place_is_recorded():
    wanted = {place_key(place) for claim in load().claims.values() for place, _ in places(claim)}
    assert wanted == read_fingerprints(load().folder).get("places", {}).keys()
