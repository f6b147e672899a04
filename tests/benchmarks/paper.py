"""How ``audit --paper`` grows with the paper."""

import tempfile
from pathlib import Path

from measure import fsrcheck, heading, row

SIZES = (1_000, 2_000, 4_000)
PART = (
    r"The \emph{{order{0}}} of a word is its order{1} plus one. Let $x$ be a word of order{0}. "
    r"\begin{{lemma}}\label{{l{0}}} If Lemma~\ref{{l{1}}} holds, the order{0} of $x$ is at most ${0}$. \end{{lemma}} "
    r"\begin{{proof}} Let $y$ be a rotation of $x$. Then $y$ is no longer than $x$. \end{{proof}}"
)
CLAIMS = """from fsrcheck import Claim, Place
for i in range({}):
    Claim(f"l{{i}}", "s", where=Place(f"Lemma {{i}}", "1", i + 2, label=f"l{{i}}"), expect="assumed")
"""


def paper():
    """Each lemma has a claim and a definition, and depends on all that came before it."""
    heading("lemmas", "accepting", "comparing", "after an edit of the first definition", "fingerprints")
    for lemmas in SIZES:
        with tempfile.TemporaryDirectory() as name:
            folder, source = Path(name), Path(name, "paper.tex")
            parts = [PART.format(number, max(number - 1, 0)) for number in range(lemmas)]
            text = "\n".join([r"\documentclass{article}\begin{document}", *parts, r"\end{document}"])
            source.write_text(text)
            (folder / "claims.py").write_text(CLAIMS.format(lemmas))
            words = "audit", "--proofs", folder, "--paper", source, "--json"
            runs = [fsrcheck(*words, "--accept-paper"), fsrcheck(*words)]
            source.write_text(text.replace("plus one", "plus two", 1))
            runs.append(fsrcheck(*words, codes=(1,)))
            assert [len(run.json["paper"]["changed"]) for run in runs] == [0, 0, lemmas]
            stored = (folder / "fingerprints.json").stat().st_size
            row(f"{lemmas:,}", *(run.time for run in runs), f"{stored / 2**20:.1f} MiB")
