"""What is known of each token of a paper: its sentence, its names, and the section and the proof that it lies in."""

from bisect import bisect_right
from functools import cached_property
from typing import Literal

from fsrcheck.paper.document import Document
from fsrcheck.paper.names import Vocabulary
from fsrcheck.paper.sentences import Sentences

Scope = tuple[Literal["paper", "section", "proof"], int]
PAPER: Scope = ("paper", 0)


class Reading:
    def __init__(self, document: Document, sentences: Sentences) -> None:
        self.document, self.sentences = document, sentences
        self._sections = sorted(
            document.ranks[at] for at in document.headings if document.words[at] in ("\\section", "\\chapter")
        )
        self.proof_at: list[range | None] = [None] * len(document.words)
        """The outermost proof around each position."""
        for proof in reversed(document.proofs):
            self.proof_at[proof.start : proof.stop] = [proof] * len(proof)
        self.matter_at = [""] * len(document.words)
        """For what stands around the paper's argument: "title", "abstract" or "thebibliography"."""
        if "\\maketitle" in document.words:
            stop = document.words.index("\\maketitle") + 1
            self.matter_at[:stop] = ["title"] * stop
        for name, span in document.environments:
            if name in ("abstract", "thebibliography"):
                self.matter_at[span.start : span.stop] = [name] * len(span)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.document)

    @cached_property
    def first_uses(self) -> dict[str, int]:
        """Where each name first stands, leaving out the title and the abstract."""
        first: dict[str, int] = {}
        for position, names in enumerate(self.vocabulary.at):
            for name in () if self.matter_at[position] else names:
                first.setdefault(name, position)
        return first

    def section(self, position: int) -> Scope:
        return "section", bisect_right(self._sections, self.document.ranks[position])

    def proof(self, position: int) -> Scope | None:
        proof = self.proof_at[position]
        return ("proof", proof.start) if proof else None

    def text(self, span: range) -> str:
        """Its tokens in lower case, with spaces between them."""
        return " ".join(self.document.words[span.start : span.stop]).lower()
