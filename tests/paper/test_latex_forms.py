"""The ways in which LaTeX states a lemma, reads a file and switches text off."""

import unicodedata

import pytest

from fsrcheck.claims.paper_findings import needs_attention
from fsrcheck.paper.document import Document

LEMMA = r"\begin{lemma}\label{lem:b} It holds. \end{lemma}"
OWN = r"\begin{own}\label{lem:b} It holds. \end{own}"
WHOLE = rf"\documentclass[../main]{{subfiles}}\begin{{document}}{LEMMA}\end{{document}}"
END = r"\end{document}"


@pytest.fixture
def read(tmp_path):
    def document(preamble, body, files=None):
        files = {"main.tex": f"{preamble}\n\\begin{{document}}\n{body}\n{END}", **(files or {})}
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True, parents=True)
            (tmp_path / name).write_text(text, "utf-8")
        return Document(tmp_path / "main.tex")

    return document


@pytest.mark.parametrize(
    ("preamble", "body", "files"),
    [
        ("", r"\begin{restatable}[Title]{lemma}{again}\label{lem:b} It holds. \end{restatable}", {}),
        ("", r"\begin{restatable*}{lemma}{again}\label{lem:b} It holds. \end{restatable*}", {}),
        (r"\newtcbtheorem[auto counter]{box}{Lemma}{}{lem}", r"\begin{box}[]{Title}{b} It holds. \end{box}", {}),
        (r"\declaretheorem[name=Lemma]{own}", OWN, {}),
        (r"\newmdtheoremenv[]{own}{Lemma}", OWN, {}),
        (r"\newenvironment{own}{\begin{lemma}}{\end{lemma}}", OWN, {}),
        (r"\NewDocumentEnvironment{own}{o}{\begin{lemma}}{\end{lemma}}", OWN, {}),
        (r"\usepackage[x]{amsthm, mine}", OWN, {"mine.sty": r"\def\my@a#1{\begin{x}}\newtheorem{own}{Lemma}"}),
        (r"\usepackage{a}", OWN, {"a.sty": r"\RequirePackage{a,b/c}", "b/c.sty": r"\newtheorem{own}{Lemma}"}),
        (r"\usepackage{a}", OWN, {"a.sty": r"\ifx\a\b\endinput\fi\newtheorem{own}{Lemma}\endinput }"}),
        (r"\documentclass{a}", r"\x" + OWN, {"a.cls": r"\def\x{\begin{center}}\spnewtheorem{own}{Lemma}{}{}"}),
        ("", r"\subfile{parts/one}", {"parts/one.tex": WHOLE}),
        ("", r"\subfile{parts/one}", {"parts/one.tex": WHOLE.replace(LEMMA, r"\input{b}"), "parts/b.tex": LEMMA}),
        ("", r"\import{parts/}{one}", {"parts/one.tex": r"\input{two}", "parts/two.tex": LEMMA, "two.tex": ""}),
        ("", r"\subimport*{a/}{one}", {"a/one.tex": r"\subimport{b/}{two}", "a/b/two.tex": LEMMA}),
        (r"\usepackage{import}", r"\import{a/}{b}", {"import.sty": r"\def\import{\@import}", "a/b.tex": LEMMA}),
        ("", "\\input{re\u0301sume\u0301}", {"re\u0301sume\u0301.tex": LEMMA}),
        ("", rf"\iffalse \iftoggle{{a}}{{b}}{{c}} \ifstrempty\x{{}}{{}} \ifmine{{a}} {LEMMA} \fi {LEMMA}", {}),
        (r"\newif\iflong", rf"\iffalse \iflong{{a}} \fi \ifpdf b \fi {LEMMA} {END} \fi {LEMMA}", {}),
    ],
)
def test_the_statement_is_found(read, preamble, body, files):
    document = read(preamble, body + r"\begin{proof} Clear. \end{proof} More.", files)
    assert [(block.kind, block.labels, len(block.proofs)) for block in document.blocks] == [("lemma", ["lem:b"], 1)]
    assert document.words[-3:-1] == ["More", "."]
    assert document.files.warnings == []


def test_a_proof_belongs_to_the_statement_restated_before_it(read):
    first = r"\begin{restatable}{lemma}{first} It holds. \end{restatable}"
    document = read("", rf"{first} {LEMMA} \section{{Proofs}} \first* \begin{{proof}} Clear. \end{{proof}}")
    assert [len(block.proofs) for block in document.blocks] == [1, 0]


@pytest.mark.parametrize(
    ("preamble", "body", "warning"),
    [
        (r"\input{macros}", "", 'main.tex, line 1: cannot find the file "macros"'),
        (r"\usepackage{styles/mine}", "", 'line 1: cannot find the package "styles/mine"'),
        (r"\usepackage{broken}", "", "broken.sty is not read in full (broken.sty, line 1: this { is never"),
        ("", r"\subfile{gone}", 'line 3: cannot find the file "gone"'),
        ("", r"\subimport{parts/}{gone}", 'line 3: cannot find the file "gone"'),
        ("", r"\input{\jobname-part}", "line 3: cannot find the file"),
        ("", r"\includegraphics[width=1cm]{ring}", 'line 3: cannot find the file "ring"'),
        (r"\NewDocumentCommand{\chapterfile}{m}{\input{#1}}", r"\chapterfile{a}", r"\chapterfile reads a file"),
    ],
)
def test_a_file_that_cannot_be_followed_gets_a_warning(read, preamble, body, warning):
    (found,) = read(preamble, body, {"broken.sty": "{"}).files.warnings
    assert warning in found


def test_the_command_shows_the_warning(draft, fsrcheck):
    draft.edit(r"\newtheorem", r"\input{macros}\newtheorem")
    run = fsrcheck("audit", "--proofs", draft.folder, "--paper", draft.path, "--json")
    assert run.code == 0 and f"warning: {run.json['paper']['warnings'][0]}\n" in run.err


@pytest.mark.parametrize(
    ("preamble", "use", "file", "old", "new"),
    [
        (r"\usepackage{mine}", r"$\size$", "mine.sty", "gates", "wires"),
        (r"\DeclarePairedDelimiter{\half}{\lceil}{\rceil}", r"$\half{n}$", "paper.tex", "ceil", "floor"),
        (r"\newif\iflong\longtrue", r"\iflong a \else b \fi", "paper.tex", "longtrue", "longfalse"),
        (r"\toggletrue{long}", r"\iftoggle{long}{a}{b}", "paper.tex", "toggletrue", "togglefalse"),
        (r"\graphicspath{{pictures/}}", r"\includegraphics{ring}", "pictures/ring.png", "round", "square"),
    ],
)
def test_what_a_statement_uses_from_elsewhere_is_followed(draft, preamble, use, file, old, new):
    folder = draft.path.parent
    (folder / "mine.sty").write_text(r"\newcommand{\size}{\my@size}\def\my@size{gates}")
    (folder / "pictures").mkdir()
    (folder / "pictures" / "ring.png").write_text("round")
    draft.edit(r"\newtheorem", preamble + r"\newtheorem").edit("divides", use).compare(accept=True)
    (folder / file).write_text((folder / file).read_text().replace(old, new))
    assert draft.compare()["changed"] == ["period"]


def test_making_a_statement_restatable_is_no_change(draft):
    draft.edit(r"\begin{lem}\label{zero}", r"\begin{restatable}{lem}{zero}\label{zero}")
    assert not needs_attention(draft.edit("fixed.\n\\end{lem}", "fixed.\n\\end{restatable}").compare())


def test_unicode_normalisation_is_no_change(draft):
    words = "divides, by Möbius and Erdős, $a ≠ Å$"
    draft.path.write_text(draft.path.read_text().replace("divides", words), "utf-8")
    draft.compare(accept=True)
    decomposed = unicodedata.normalize("NFD", draft.path.read_text("utf-8"))
    draft.path.write_text(decomposed.replace("divides", "di\u00advides"), "utf-8")
    assert not needs_attention(draft.compare())
