import pytest

from fsrcheck.claims.loading import load
from fsrcheck.paper.tracking import compare

PAPER = r"""\documentclass{article}
\newtheorem{lem}{Lemma}
\newcommand{\pf}{\begin{proof}}
\newcommand{\fp}{\end{proof}}
\newcommand{\bold}[1]{\mathbf{#1}}
\newcommand{\state}[1]{\bold{#1}}
\savebox{\cell}(0,0){\framebox(8,5){}}
\savebox{\drawing}(0,0){\usebox{\cell}\vector(1,0){4}}
\begin{document}
\section{Rotations}
Registers have been studied for a long while, by many people.
Every rotation of a word has the same weight as the word,
which is folklore.
We recieve this fact from the literature without any proof.
\begin{lem}\label{period}\label{also}
The period of $\state{v}$ divides its length.
\end{lem}
\begin{lem}\label{zero}
The zero word is fixed.
\end{lem}
\pf Each of its bits stays zero.
Nothing else can happen to it. \fp
\pf[Proof of Lemma \ref{also}] Rotate all the way round. \fp
\begin{figure}[h]\usebox{\drawing}\caption{A ring}\label{ring}\end{figure}
\begin{lem}
Complements commute with rotations of any amount.
\end{lem}
That is all that we have to say about the matter today.
\end{document}
"""
CLAIMS = """
typo = Erratum("typo", Place("a sentence", "1", 14), printed="recieve", repair="receive")
Claim("weight", "s", where=Place("the opening", "1", 12, 13), errata=[typo], expect="assumed")
Claim("period", "s", where=Place("Lemma 1", "1", 15, 17, "period"), expect="assumed")
Claim("zero", "s", where=Place("Lemma 2", "1", 18, 20, "zero"), expect="assumed")
Claim("zero.step", "s", where=Place("proof of Lemma 2", "1", 21, 21, "zero"), expect="assumed")
Claim("ring", "s", where=Place("Figure 1", "1", 24, 24, "ring"), expect="assumed")
Claim("commute", "s", where=Place("Lemma 3", "1", 25, 27), expect="assumed")
"""


class Draft:
    """A paper that is edited step by step, with its claims."""

    def __init__(self, path, folder):
        self.path, self.folder, self.suite = path, folder, load(folder)

    def edit(self, old, new):
        text = self.path.read_text()
        assert old in text
        self.path.write_text(text.replace(old, new))
        return self

    def compare(self, *ids, accept=False):
        return compare(self.suite, self.suite.matching(ids), self.path, accept=accept)


@pytest.fixture
def new_draft(tmp_path, claims):
    def make(more_claims="", paper=PAPER, own_claims=CLAIMS):
        (tmp_path / "paper.tex").write_text(paper)
        return Draft(tmp_path / "paper.tex", claims(own_claims + more_claims))

    return make


@pytest.fixture
def draft(new_draft):
    accepted = new_draft()
    accepted.compare(accept=True)
    return accepted
