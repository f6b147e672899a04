"""The paper's errata: what a referee reads, and the copy that the author gets back."""

import re
import shutil
import subprocess

import pytest

from fsrcheck.claims.loading import load
from fsrcheck.paper.revising import revise

ERRATA = [erratum for claim in load().claims.values() for erratum in claim.errata]


def failing(condition):
    return [erratum.where.name for erratum in ERRATA if not condition(erratum)]


def test_each_erratum_states_its_severity():
    assert failing(lambda erratum: erratum.severity) == []


def test_the_definition_of_a_sequence_is_the_first_major_erratum():
    major = [erratum.where for erratum in ERRATA if erratum.severity == "major"]
    assert "binary sequence" in min(major, key=lambda place: place.line).name


def test_each_erratum_has_edits_that_quote_only_a_few_words():
    assert failing(lambda erratum: erratum.edits) == []
    assert failing(lambda erratum: all(len(e.old.split()) <= 8 and len(e.old) <= 60 for e in erratum.edits)) == []


def test_errata_use_the_notation_of_the_paper():
    assert failing(lambda erratum: not re.search(r"\\ell|ℓ", erratum.printed + erratum.repair + erratum.effect)) == []


@pytest.fixture
def original(shared, tmp_path):
    return shutil.copyfile(shared / "paper" / "arxiv-1702.01423.tex", tmp_path / "original.tex")


def test_every_edit_is_made(original):
    revision = revise(load(), original, original.with_name("revised.tex"))
    assert [erratum["outcome"] for erratum in revision["errata"]] == ["applied"] * len(ERRATA)


def typeset(source):
    """The number that each label prints, or None if the source does not compile."""
    command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", source.name]
    if subprocess.run(command, cwd=source.parent, capture_output=True, timeout=300).returncode:
        return None
    return dict(re.findall(r"\\newlabel\{(.*?)\}\{\{(.*?)\}", source.with_suffix(".aux").read_text()))


def test_the_revised_paper_compiles_and_keeps_its_numbers(needs, original):
    needs(shutil.which("pdflatex"), "pdflatex")
    numbers = needs(typeset(original), "the paper's TeX packages (texlive-latex-extra, texlive-science and tipa)")
    revised = original.with_name("revised.tex")
    revise(load(), original, revised)
    assert typeset(revised) == numbers
    assert set(re.findall(r"\\ref\{(.*?)\}", revised.read_text())) <= numbers.keys()
