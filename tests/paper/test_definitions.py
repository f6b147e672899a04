"""An edit of a definition is charged to the claims that depend on it, and no edit passes in silence."""

import pytest

from fsrcheck import Definition, Place
from fsrcheck.claims.paper_findings import needs_attention
from fsrcheck.errors import UsageError
from fsrcheck.report.paper import paper_lines

PAPER = r"""\documentclass{article}
\newtheorem{lemma}{Lemma}
\newcommand{\parity}[1]{\chi(#1)}
\begin{document}
\section{Words}
Many people have studied these things. They are fun.
The \emph{weight} of a word is the number of its ones.
\begin{definition}\label{def:balance}
A word is balanced if its weight is half of its length.
\end{definition}
Denote $\parity{v} = v_0 + v_1$. The step is the map $T$ that drops the oldest bit.
It is easy to see that $1 + 1 = 2$.
\begin{equation}\label{eq:step} x_4 = x_0 + x_1. \end{equation}
\begin{lemma}\label{weight} Rotations keep weights. \end{lemma}
\begin{lemma}\label{balance} No word of odd length is balanced or unbalanced. \end{lemma}
\begin{lemma}\label{parity} The map $\chi$ is linear. \end{lemma}
\begin{lemma}\label{period} The recurrence \eqref{eq:step} has order fifteen. \end{lemma}
\begin{lemma}\label{again} Lemma~\ref{period} holds for $T$ too. \end{lemma}
\begin{proof}
Let $y$ be the least state. Lemma~\ref{weight} is of no help.
Then $y$ comes back after fifteen steps.
\end{proof}
\section{Shifts}
In this section, let $L$ denote the left shift.
\begin{lemma}\label{left} The map $L$ is onto. \end{lemma}
\section{Lengths}
\begin{lemma}\label{long} No word is longer than $L$. \end{lemma}
\end{document}
"""
CLAIMS = """
for line, label in [(14, "weight"), (15, "balance"), (16, "parity"), (17, "period"), (18, "again"), (25, "left")]:
    Claim(label, "s", where=Place(label, "1", line, label=label), expect="assumed")
Claim("again.step", "s", where=Place("a step", "1", 21, 21, "again"), expect="assumed")
Claim("long", "s", where=Place("long", "3", 27, label="long"), uses=["parity", "again.step"], expect="assumed")
Claim("aside", "Complements are balanced together.", expect="assumed")
"""
STEP = 'Subject("t", definitions=[Definition(Place("the step", "1", 11), ["$T$"])])'
NAMES = "weight balance parity period again again.step left long aside"


@pytest.fixture
def accepted(new_draft):
    def make(more_claims=""):
        draft = new_draft(more_claims, paper=PAPER, own_claims=CLAIMS)
        assert not needs_attention(draft.compare(accept=True))
        return draft

    return make


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("its ones", "its zeros", "weight balance aside"),
        (r"\emph{weight}", r"\emph{mass}", "weight balance aside"),
        ("The \\emph{weight} of a word is the number of its ones.", "", "weight balance aside"),
        ("half", "a third", "balance aside"),
        ("v_0 + v_1", "v_0", "parity long"),
        (r"\chi(#1)", r"\psi(#1)", "parity long"),
        ("x_0 + x_1", "x_0 + x_3", "period again again.step long"),
        ("order fifteen", "order five", "period again again.step long"),
        ("keep weights", "lose weights", "weight"),
        ("least state", "largest state", "again again.step"),
        ("of no help", "of little help", "again"),
        ("left shift", "right shift", "left"),
        ("In this section", "For odd lengths only, in this section", "left"),
    ],
)
def test_an_edit_is_charged_to_the_claims_that_depend_on_it(accepted, old, new, changed):
    draft = accepted()
    findings = draft.edit(old, new).compare()
    assert (findings["changed"], findings["untied"]) == (changed.split(), [])
    assert not needs_attention(draft.compare(accept=True))
    assert not needs_attention(draft.compare())


PERIOD = r"\begin{lemma}\label{period} The recurrence \eqref{eq:step} has order fifteen. \end{lemma}"


@pytest.mark.parametrize(
    ("old", "new", "listed"),
    [
        ("order fifteen", "order five", [("period", "edited", "period again again.step long")]),
        (PERIOD, "", [("period", "removed", "period again again.step long")]),
        ("holds for", "fails for", [("again", "edited", "again again.step")]),
        ("least state", "largest state", [("again", "edited", "again"), ("a definition", "edited", "again.step")]),
    ],
)
def test_a_statement_that_is_also_a_definition_is_listed_once(accepted, old, new, listed):
    changes = accepted().edit(old, new).compare()["changes"]
    assert [(change["name"], change["why"], " ".join(change["claims"])) for change in changes] == listed


def test_a_definition_within_a_changed_passage_lists_only_the_other_claims(accepted):
    draft = accepted(
        STEP + '\nClaim("maps", "s", where=Place("the maps", "1", 11, 12), uses=["again"], expect="assumed")'
    )
    changes = draft.edit("oldest", "newest").compare()["changes"]
    assert [(change["name"], change["claims"]) for change in changes] == [
        ("the maps", ["maps"]),
        ("the step", ["again", "again.step", "long"]),
    ]


def test_each_claim_is_accepted_for_itself(accepted):
    draft = accepted().edit("v_0 + v_1", "v_0")
    assert not needs_attention(draft.compare("long", accept=True))
    assert draft.compare()["changed"] == ["parity"]
    assert draft.edit("= v_0", "= v_0 + v_1").compare()["changed"] == ["long"]


def test_a_declared_definition_is_followed_where_the_wording_gives_no_hint(accepted):
    draft = accepted(STEP).edit(r"\section{Words}", "\n\n\\section{Words}")
    findings = draft.edit("oldest", "newest").compare()
    assert findings["changed"] == ["again", "again.step", "long"]
    assert "definition the step (paper.tex:13) was edited: again," in " ".join(" ".join(paper_lines(findings)).split())
    draft.compare(accept=True)
    assert draft.edit("newest", "middle").compare()["changed"] == ["again", "again.step", "long"]


@pytest.mark.parametrize(("scope", "changed"), [("paper", NAMES), ("section", "left")])
def test_a_convention_is_charged_to_every_claim_in_its_scope(accepted, scope, changed):
    draft = accepted(f'Subject("t", definitions=[Definition(Place("the shift", "2", 24), scope="{scope}")])')
    assert draft.edit("left shift", "right shift").compare()["changed"] == changed.split()


def test_a_new_declaration_needs_accepting(accepted, claims):
    draft = accepted()
    declaring = type(draft)(draft.path, claims(CLAIMS + STEP, folder="declaring"))
    (declaring.folder / "fingerprints.json").write_bytes((draft.folder / "fingerprints.json").read_bytes())
    findings = declaring.compare()
    assert needs_attention(findings) and findings["unrecorded_definitions"] == ["the step"]


def test_a_mistyped_term_gets_a_warning(accepted):
    findings = accepted(STEP.replace("$T$", "stepp")).compare()
    assert findings["warnings"] == ['the paper does not use "stepp", a term of the step']


def test_a_declaration_without_text_is_refused(accepted):
    with pytest.raises(UsageError, match="line 99: the step is placed here"):
        accepted(STEP.replace("11", "99"))


def test_terms_are_a_list():
    with pytest.raises(TypeError, match="terms must be a list"):
        Definition(Place("the step", "1", 11), "step")


@pytest.mark.parametrize(
    ("old", "new", "kind", "why", "line"),
    [
        ("oldest", "newest", "untied", "edited", 11),
        ("1 + 1 = 2", "1 + 1 = 3", "untied", "edited", 12),
        ("It is easy to see that $1 + 1 = 2$.", "", "untied", "removed", 13),
        ("its ones.", "its ones. We also allow $v = 0$.", "untied", "added", 7),
        ("its ones.", "its ones. From now on, all words are short.", "untied", "added", 7),
        ("They are fun.", "All registers are nonsingular.", "untied", "edited", 6),
        ("are fun.", r"are fun. \textbf{Theorem.} Words are good.", "untied", "added", 6),
        ("are fun", "are hard work", "prose", "edited", 6),
        (r"\section{Shifts}", r"\section{Notation}", "prose", "edited", 23),
        (r"\newtheorem", r"\renewcommand{\algorithmicif}{unless}\newtheorem", "prose", "edited", 1),
        ("{article}", "{book}", "prose", "edited", 1),
    ],
)
def test_an_edit_that_no_claim_follows_is_reported_until_accepted(accepted, old, new, kind, why, line):
    draft = accepted()
    findings = draft.edit(old, new).compare()
    assert findings["untied"] + findings["prose"] == findings[kind]
    assert findings[kind] == [{"why": why, "at": {"file": "paper.tex", "line": line}}]
    assert (findings["changed"], needs_attention(findings)) == ([], kind == "untied")
    assert f"paper.tex:{line}" in "\n".join(paper_lines(findings))
    assert draft.compare(accept=True)[kind] == []


def test_a_copy_of_a_sentence_does_not_hide_its_edit(accepted):
    draft = accepted().edit(r"\section{Lengths}", r"\section{Lengths} It is easy to see that $1 + 1 = 2$.")
    draft.compare(accept=True)
    findings = draft.edit("2$.\n\\begin{equation}", "3$.\n\\begin{equation}").compare()
    assert findings["untied"] == [{"why": "edited", "at": {"file": "paper.tex", "line": 12}}]


def test_definitions_may_depend_on_each_other(accepted):
    draft = accepted().edit("its ones.", "its ones, if it is balanced.")
    draft.compare(accept=True)
    assert draft.edit("half", "a third").compare()["changed"] == ["weight", "balance", "aside"]


def test_a_statement_of_a_kind_that_the_class_declares_needs_a_claim(accepted):
    findings = accepted().edit(r"\end{document}", r"\begin{prop} Words are good. \end{prop}\end{document}").compare()
    assert len(findings["unclaimed"]) == 1
