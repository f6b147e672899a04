r"""The structure of a paper: its statements with their proofs, its algorithms and its figures.

Statements are the environments with the usual names (``lemma``, ``thm``, …), those from ``\newtheorem`` and its
relatives, ``restatable``, and any environment that wraps one of these. Definitions, remarks, examples, notes and tables
can have claims but need none.
"""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from fsrcheck.claims.paper_findings import Location
from fsrcheck.digests import sha256
from fsrcheck.graphs import reachable
from fsrcheck.paper.inclusion import Lines
from fsrcheck.paper.source import Source
from fsrcheck.paper.tokens import BEGIN, END, Cursor, Token

_STATEMENTS = {"theorem", "lemma", "proposition", "corollary", "claim", "conjecture", "fact", "observation"}
# A journal's class may declare these, and it does not lie with the paper.
_STATEMENTS |= {"thm", "lem", "prop", "cor", "conj"}
_ASIDES = {"definition", "remark", "example", "note", "notation", "table", "acknowledgement", "acknowledgements"}
_FLOATS = {"figure", "wrapfigure", "sidewaysfigure", "algorithm", "table"}
HEADINGS = {"\\part", "\\chapter", "\\section", "\\subsection", "\\subsubsection", "\\paragraph"}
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

    @property
    def is_float(self) -> bool:
        return self.kind in _FLOATS


def fingerprint(words: Iterable[str]) -> str:
    return sha256("\0".join(words))[:16]


def overlap(first: range, second: range) -> int:
    return max(0, min(first.stop, second.stop) - max(first.start, second.start))


class Document:
    """The body of a paper without its labels. Floats come last, since where they stand says nothing."""

    def __init__(self, path: Path, *, format_1: bool = False, lines: Lines | None = None) -> None:
        self.lines = lines or {}
        source = Source(path, format_1=format_1, lines=self.lines)
        self.path = path
        self.files = source.files
        self.preamble = source.preamble
        self.macros = source.declared.macros
        self.theorems = source.declared.theorems
        self.counters, self.counted_within = source.declared.counters, source.declared.counted_within
        self._reached: dict[str, dict[str, str]] = {}
        self._digests: dict[range, str] = {}
        self.tokens, labels = _without_labels(_floats_last(source.body))
        self.words = [token.text for token in self.tokens]
        written = {id(token): rank for rank, token in enumerate(source.body)}
        self.ranks = [written[id(token)] for token in self.tokens]
        """The place of each token in the order of writing, where floats stand among the text."""
        self.labels = dict(labels)
        """The position of the token before each label."""
        self.environments = sorted(_environments(self.tokens), key=lambda environment: environment[1].start)
        kinds = {name: _kind(name, source, format_1) for name in {name for name, _ in self.environments}}
        self.blocks = [Block(kind, span) for name, span in self.environments if (kind := kinds[name])]
        self.blocks_at: list[tuple[Block, ...]] = [()] * len(self.tokens)
        """The blocks around each position, the innermost last."""
        for block in self.blocks:
            around = (*self.blocks_at[block.span.start], block)
            self.blocks_at[block.span.start : block.span.stop] = [around] * len(block.span)
        self.labelled: dict[str, Block] = {}
        for label, position in labels:
            if around := self.blocks_at[position]:
                around[-1].labels.append(label)
                self.labelled.setdefault(label, around[-1])
        self.headings = [position for position, word in enumerate(self.words) if word in HEADINGS]
        self.proofs = [span for name, span in self.environments if "proof" in name.lower() or name == "pf"]
        self._attach_proofs(source.restated)
        spans = [*self.proofs, *(block.span for block in self.blocks)]
        self.edges = {edge for span in spans for edge in (span.start, span.stop)} | set(self.headings)
        """Positions that no sentence runs across."""

    def digest(self, span: range) -> str:
        """Of the text, and of every macro and saved box that it uses, however indirectly."""
        if span not in self._digests:
            words = self.words[span.start : span.stop]
            used: dict[str, str] = {}
            for name in self.macros.keys() & words:
                used |= self.reached_from(name)
            self._digests[span] = fingerprint([*words, *(used[name] for name in sorted(used))])
        return self._digests[span]

    def proofs_digest(self, block: Block) -> str:
        return fingerprint(sorted(map(self.digest, block.proofs)))

    def reached_from(self, macro: str) -> dict[str, str]:
        """The macro and those that it uses, however indirectly, each with a hash of its meaning."""
        if macro not in self._reached:
            used = reachable([macro], lambda name: (word for word in self.macros[name] if word in self.macros))
            self._reached[macro] = {name: fingerprint([name, *self.macros[name]]) for name in used}
        return self._reached[macro]

    def blocks_in(self, positions: Iterable[int]) -> list[Block]:
        """Those that any of the positions lies in, in the order of the text."""
        touched = {block for around in {self.blocks_at[position] for position in positions} for block in around}
        return sorted(touched, key=lambda block: block.span.start)

    def location(self, position: int) -> Location:
        return self.location_of(self.tokens[position])

    def location_of(self, token: Token) -> Location:
        return {"file": self.files.name(token.file), "line": token.line}

    def _attach_proofs(self, restated: dict[str, Token]) -> None:
        """A proof belongs to the statement that its title names, or the one before it, or its section's heading."""
        stated = {block.span.start: block for block in self.blocks if block.needs_claim}
        by_opening = {id(self.tokens[start]): block for start, block in stated.items()}
        for position, word in enumerate(self.words):
            if word in restated and id(restated[word]) in by_opening:
                stated[position] = by_opening[id(restated[word])]
        proofs = {proof.start: proof for proof in self.proofs}
        # What is stated inside a proof is out of sight once that proof ends.
        in_sight: list[int] = []
        closings = {proof.stop: proof for proof in self.proofs}
        for position in sorted({*stated, *proofs, *closings}):
            while position in closings and in_sight and in_sight[-1] in closings[position]:
                in_sight.pop()
            if position in proofs:
                before = bisect_right(self.headings, position)
                heading = self.headings[before - 1] if before else 0
                latest = stated[in_sight[-1]] if in_sight and in_sight[-1] > heading else None
                if proved := self._proved_by(proofs[position], latest, heading):
                    proved.proofs.append(proofs[position])
            if position in stated:
                in_sight.append(position)

    def _proved_by(self, proof: range, latest: Block | None, heading: int) -> Block | None:
        title = Cursor(self.tokens[proof.start + 1 : proof.stop])
        if title.peek() == "[" and "]" in self.words[proof.start : proof.stop]:
            references = _references(title.optional(self.tokens[proof.start]) or [])
            if (named := self._first_of(references)) or any(label not in self.labels for label in references):
                return named
        if latest or not heading:
            return latest
        return self._first_of(_references(self.tokens[heading : self.heading_end(heading)]))

    def heading_end(self, heading: int) -> int:
        start = heading + 1 + (self.words[heading + 1] == "*")
        if self.words[start] == "[":
            start = next((at + 1 for at in range(start, len(self.words)) if self.words[at] == "]"), start)
        return group_end(self.words, start)

    def _first_of(self, labels: list[str]) -> Block | None:
        return next((self.labelled[label] for label in labels if label in self.labelled), None)


def group_end(words: Sequence[str], start: int) -> int:
    """The position after the group in braces, or the single token, that stands at ``start``."""
    depth = 0
    for position in range(start, len(words)):
        depth += (words[position] == "{") - (words[position] == "}")
        if depth <= 0:
            return position + 1
    return len(words)


def _references(title: list[Token]) -> list[str]:
    return _REFERENCE.findall("".join(token.text for token in title))


def _kind(environment: str, source: Source, format_1: bool) -> str | None:
    """An environment that wraps a statement is one too."""
    theorems = source.declared.theorems
    meaning = [] if format_1 or "proof" in environment.lower() else source.declared.macros.get(BEGIN + environment, [])
    opened = [word.removeprefix(BEGIN) for word in meaning if word.startswith(BEGIN)]
    for name in (environment, *opened):
        printed = theorems.get(name) or name.rstrip("*")
        if printed in _STATEMENTS | _ASIDES | _FLOATS:
            return printed
        if name in theorems:
            return name
    return None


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
