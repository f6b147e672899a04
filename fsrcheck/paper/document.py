"""The structure of a paper: its statements with their proofs, its algorithms and its figures."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from fsrcheck.paper.source import Source, read_source
from fsrcheck.paper.tokens import BEGIN, END, Cursor, Token

_STATEMENTS = {"theorem", "lemma", "proposition", "corollary", "claim", "conjecture", "fact", "observation"}
_ASIDES = {"definition", "remark", "example", "note", "notation", "table", "acknowledgement", "acknowledgements"}
_FLOATS = {"figure", "wrapfigure", "sidewaysfigure", "algorithm", "table"}
_HEADINGS = {"\\part", "\\chapter", "\\section", "\\subsection", "\\subsubsection", "\\paragraph"}
_REFERENCE = re.compile(r"\\(?:ref|cref|Cref|autoref)\{(.*?)\}")


@dataclass(eq=False)
class Block:
    """A statement, an algorithm or a figure. Its spans are positions in the document's tokens."""

    kind: str
    span: range
    labels: list[str] = field(default_factory=list)
    proofs: list[range] = field(default_factory=list)

    @property
    def needs_claim(self) -> bool:
        return self.kind not in _ASIDES


def fingerprint(words: Iterable[str]) -> str:
    return hashlib.sha256("\0".join(words).encode()).hexdigest()[:16]


def overlap(first: range, second: range) -> int:
    return max(0, min(first.stop, second.stop) - max(first.start, second.start))


class Document:
    """The body of a paper without its labels. Floats come last, since where they stand says nothing."""

    def __init__(self, path: Path) -> None:
        source = read_source(path)
        self.path = path
        self._definitions = source.definitions
        self.tokens, labels = _without_labels(_floats_last(source.body))
        self.words = [token.text for token in self.tokens]
        self.label_files = {label: self.tokens[position].file for label, position in labels}
        environments = sorted(_environments(self.tokens), key=lambda environment: environment[1].start)
        self.blocks = [Block(kind, span) for name, span in environments if (kind := _kind(name, source))]
        self.labelled: dict[str, Block] = {}
        for label, position in labels:
            if around := [block for block in self.blocks if position in block.span]:
                around[-1].labels.append(label)
                self.labelled.setdefault(label, around[-1])
        proofs = [span for name, span in environments if "proof" in name.lower() or name == "pf"]
        for proof in proofs:
            if proved := self._proved_by(proof, proofs):
                proved.proofs.append(proof)
        spans = [*proofs, *(block.span for block in self.blocks)]
        self.edges = {edge for span in spans for edge in (span.start, span.stop)}
        """Positions that no sentence runs across."""
        self.edges |= {position for position, word in enumerate(self.words) if word in _HEADINGS}

    def digest(self, span: range) -> str:
        """Of the text, and of every macro and saved box that it uses, however indirectly."""
        words = self.words[span.start : span.stop]
        used: set[str] = set()
        pending = self._definitions.keys() & words
        while pending:
            used |= pending
            pending = {word for name in pending for word in self._definitions[name] if word in self._definitions} - used
        return fingerprint([*words, *(fingerprint([name, *self._definitions[name]]) for name in sorted(used))])

    def proofs_digest(self, block: Block) -> str:
        return fingerprint(sorted(map(self.digest, block.proofs)))

    def _proved_by(self, proof: range, proofs: list[range]) -> Block | None:
        """The statement that the proof's title names, or the heading of its section, or else the one before it."""
        title = Cursor(self.tokens[proof.start + 1 : proof.stop])
        if title.peek() == "[" and "]" in self.words[proof.start : proof.stop]:
            references = _references(title.optional(self.tokens[proof.start]) or [])
            if (named := self._first_of(references)) or set(references) - self.label_files.keys():
                return named
        heading = next((at for at in range(proof.start, 0, -1) if self.words[at] in _HEADINGS), 0)
        closed = [other for other in proofs if other.stop <= proof.start]
        earlier = [
            block
            for block in self.blocks
            if heading < block.span.start < proof.start
            and block.needs_claim
            and not any(block.span.start in other for other in closed)
        ]
        if earlier or not heading:
            return earlier[-1] if earlier else None
        words = Cursor(self.tokens[heading + 1 : proof.start])
        words.skip("*")
        words.optional(self.tokens[heading])
        return self._first_of(_references(words.argument(self.tokens[heading])))

    def _first_of(self, labels: list[str]) -> Block | None:
        return next((self.labelled[label] for label in labels if label in self.labelled), None)


def _references(title: list[Token]) -> list[str]:
    return _REFERENCE.findall("".join(token.text for token in title))


def _kind(environment: str, source: Source) -> str | None:
    name = source.theorems.get(environment) or environment.rstrip("*")
    if name in _STATEMENTS | _ASIDES | _FLOATS:
        return name
    return environment if environment in source.theorems else None


def _environments(tokens: list[Token]) -> Iterator[tuple[str, range]]:
    opened: list[int] = []
    for position, token in enumerate(tokens):
        if token.text.startswith(BEGIN):
            opened.append(position)
        elif token.text.startswith(END):
            name, start = token.text.removeprefix(END), opened.pop()
            if tokens[start].text != BEGIN + name:
                if all(tokens[outer].text != BEGIN + name for outer in opened):
                    raise token.error(f"\\end{{{name}}} closes nothing")
                opened.append(start)
                break
            yield name, range(start, position + 1)
    if opened:
        unclosed = tokens[opened[-1]]
        raise unclosed.error(f"\\begin{{{unclosed.text.removeprefix(BEGIN)}}} is never closed")


def _floats_last(body: list[Token]) -> list[Token]:
    floating = {position for name, span in _environments(body) if name.rstrip("*") in _FLOATS for position in span}
    fixed = [token for position, token in enumerate(body) if position not in floating]
    return fixed + [body[position] for position in sorted(floating)]


def _without_labels(tokens: list[Token]) -> tuple[list[Token], list[tuple[str, int]]]:
    """The text, and each label with the position of the token before it. A float's placement goes too."""
    kept: list[Token] = []
    labels = []
    cursor = Cursor(tokens)
    while cursor:
        token = cursor.take()
        if token.text == "\\label":
            cursor.optional(token)
            labels.append((cursor.name(token), len(kept) - 1))
            continue
        kept.append(token)
        if token.text.startswith(BEGIN) and token.text.removeprefix(BEGIN).rstrip("*") in _FLOATS:
            cursor.optional(token)
    return kept, labels
