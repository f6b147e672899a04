"""The results of ``audit --paper`` have that text's lines, numbers and errata."""

import json

import pytest

from fsrcheck.cli.main import main
from fsrcheck.paper.document import Document
from fsrcheck.paper.numbering import Numbering, renumbered

PAPER = r"""\documentclass{article}
\newtheorem{lemma}{Lemma}
\begin{document}
\section{Words}
\begin{lemma}\label{first}
Each word of bits has a weight.
\end{lemma}
\begin{lemma}
The weight of a word is kept by every rotation.
\end{lemma}
\begin{proof}
We go through the bits one by one.
They are merely put in another order, so
\begin{equation}w(x) = w(rx).\end{equation}
That was to be shown.
\end{proof}
\end{document}
"""
CLAIMS = r"""
from fsrcheck import Edit

edit = Edit("another order,", "another order.\nA sum does not depend\non its order,")
gap = Erratum("gap", Place("before Eq. 1", "1", 13), printed="p", repair="Use Lemma 1.", edits=[edit])
typo = Erratum("typo", Place("Lemma 1", "1", 6), printed="p", repair="r")
Claim("first", "s", where=Place("Lemma 1", "1", 5, 7, "first"), errata=[typo], expect="assumed")
Claim("kept.step", "s", where=Place("proof of Lemma 2, Eq. 1", "1", 13, 14), errata=[gap], expect="assumed")
kept = Claim("kept", "By Lemma 1.", where=Place("Lemma 2", "1", 8, 10), expect="assumed")
kept.proved_at(Place("proof of Lemma 2", "1", 11, 16), narrative=[(11, 12)])
"""
NUMBERED = r"""\documentclass{article}
\usepackage{amsmath,amsthm}
\newtheorem{theorem}{Theorem}[section]
\newtheorem{lemma}[theorem]{Lemma}
\newtheorem*{claim}{Claim}
\numberwithin{equation}{section}
\begin{document}
\section{A}\begin{lemma}\label{1.1}a\end{lemma}\begin{claim}a\end{claim}\begin{theorem}\label{1.2}a\end{theorem}
\section*{B}\section{C}\label{2}\subsection{D}\label{2.1}
\begin{figure}\caption{a}\label{1}\caption{b}\end{figure}\begin{figure}\caption{c}\label{3}\end{figure}
\begin{align}a\\b\nonumber\\\begin{matrix}c\\d\end{matrix}\label{2.2}\end{align}
\begin{equation*}a\end{equation*}\begin{equation}a\tag{*}\end{equation}
\begin{subequations}\label{2.3}\begin{gather}a\\b\label{2.3b}\end{gather}\end{subequations}
\setcounter{theorem}{6}\begin{lemma}\label{2.7}\begin{equation}a\label{2.4}\end{equation}\end{lemma}
\appendix\section{E}\label{A}\begin{lemma}\label{A.1}a\end{lemma}
\end{document}
"""


@pytest.fixture
def draft(new_draft):
    accepted = new_draft(paper=PAPER, own_claims=CLAIMS)
    accepted.compare(accept=True)
    return accepted


@pytest.fixture
def audit(draft, capsys):
    def run(*more):
        capsys.readouterr()
        code = main(["audit", "--proofs", str(draft.folder), "--paper", str(draft.path), "--json", *more])
        return code, json.loads(capsys.readouterr().out)

    return run


def places(records):
    return [tuple(map(record["where"].get, ("name", "section", "line", "end_line"))) for record in records]


def test_a_revised_and_extended_text_is_described(draft, audit, tmp_path):
    baseline, revised = tmp_path / "baseline.json", tmp_path / "revised.tex"
    baseline.write_text(json.dumps(audit()[1]))
    main(["revise", str(draft.path), "-o", str(revised), "--proofs", str(draft.folder)])
    revised.replace(draft.path)
    assert audit()[0] == 0
    draft.edit("\\section", "\\section{New}\n\\begin{lemma}\\begin{equation}1\\end{equation}\\end{lemma}\n\\section")
    for options in (["--accept-paper"], []):
        code, results = audit("--baseline", str(baseline), *options)
        assert code == 0 and not results["diff"]["regressions"]
        assert places(results["claims"]) == [
            ("Lemma 2", "2", 7, 9),
            ("Lemma 3", "2", 10, 12),
            ("proof of Lemma 3, Eq. 2", "2", 15, 18),
        ]
        assert places(results["errata"]) == [("Lemma 2", "2", 8, None), ("before Eq. 2", "2", 15, 17)]
        assert [(one["status"], one["repair"]) for one in results["errata"]] == [
            ("open", "r"),
            ("resolved", "Use Lemma 2."),
        ]
        [proof] = results["printed_proofs"]
        assert places([proof]) == [("proof of Lemma 3", "2", 13, 20)]
        assert (proof["narrative"], proof["unmarked"]) == ([[13, 14]], [[19, 20]])


def test_a_moved_lemma_has_its_new_number(draft, audit):
    lemma = PAPER[PAPER.index("\\begin{lemma}") : PAPER.index("\\begin{lemma}\n")]
    draft.edit(lemma, "").edit("\\end{document}", lemma + "\\end{document}")
    code, results = audit()
    assert code == 0 and places(results["claims"])[:2] == [("Lemma 2", "1", 14, 16), ("Lemma 1", "1", 5, 7)]
    assert results["paper"]["renumbered"] == {"Lemma 1": "2", "Lemma 2": "1"}


def test_an_erratum_is_marked_on_the_command_line(draft, audit):
    draft.edit("has a weight", "has one weight")
    assert main(["audit", "--proofs", str(draft.folder), "--paper", str(draft.path), "--resolved", "first"]) == 2
    audit("--accept-paper", "--resolved", "first")
    code, results = audit()
    assert code == 0 and [one["status"] for one in results["errata"]] == ["resolved", "open"]


def test_numbers_are_those_of_latex(tmp_path):
    """Each label is the number that pdflatex gives it."""
    (tmp_path / "paper.tex").write_text(NUMBERED)
    labelled = Numbering(Document(tmp_path / "paper.tex")).labelled
    assert len(labelled) == NUMBERED.count("\\label")
    assert [item.number for item in labelled.values()] == list(labelled)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Lemmas 1, 2 and 12", "Lemmas 2, 3 and 12"),
        ("Lemma 1, 2 lines down", "Lemma 2, 2 lines down"),
        ("Eq. (1) and §2.1.", "Eq. (5) and §3.1."),
        ("Lemma 1.1, Case 1", "Lemma 1.1, Case 1"),
        ("Lemma 1 of [7]", "Lemma 1 of [7]"),
    ],
)
def test_mentions(text, expected):
    assert renumbered(text, {"lemma 1": "2", "lemma 2": "3", "equation 1": "5", "section 2.1": "3.1"}) == expected
