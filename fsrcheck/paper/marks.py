"""From a place in the paper to the marks that identify its text, and from a mark back to today's text."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from fsrcheck.claims.text import Erratum, Place
from fsrcheck.errors import UsageError
from fsrcheck.paper.document import Block, Document, overlap
from fsrcheck.paper.fingerprints import Mark
from fsrcheck.paper.passages import Finder, Passage
from fsrcheck.paper.sentences import Sentences
from fsrcheck.paper.tokens import normalised
from fsrcheck.runs import consecutive_runs

_CLAIM_REACH = 60
_ERRATUM_REACH = 2
"""How many tokens beyond its lines a place extends. Errata stay narrow, so that each is corrected separately."""


@dataclass(frozen=True)
class Match:
    """What has become of a mark. Without a span, its text is gone."""

    mark: Mark
    span: range | None
    block: Block | None
    same: bool

    @property
    def changed(self) -> bool:
        return not self.same and not (self.span is None and self.mark.get("gone"))

    @property
    def spans(self) -> list[range]:
        """All the text that the mark follows."""
        proofs = self.block.proofs if self.block and "proofs" in self.mark else []
        return [self.span, *proofs] if self.span else []


class Marker:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.sentences = Sentences(document)
        self.finder = Finder(document)
        self._by_line: dict[Path, list[tuple[int, int]]] = defaultdict(list)
        for position, token in enumerate(document.tokens):
            self._by_line[token.file].append((token.line, position))
        for lines in self._by_line.values():
            lines.sort()

    def of_claim(self, place: Place, *, trust_lines: bool) -> list[Mark]:
        """The blocks that the place names or touches, with the proofs of those that it starts, and the other text."""
        label = _label(place)
        if label and label not in self.document.labels:
            return [{"kind": "block", "label": label, "digest": ""}]
        named = self.document.labelled.get(label)
        positions = self._positions(place)
        if named and not (trust_lines and positions):
            return [self._block_mark(named, label, with_proofs=True)]
        marks = []
        rest = set(positions)
        for block in self.document.blocks_in([*positions, *(named.span[:1] if named else ())]):
            if block is named or not positions.isdisjoint(block.span):
                in_unit = any(not positions.isdisjoint(span) for span in (block.span, *block.proofs))
                with_proofs = block.span.start in positions or not in_unit or self._names_only(place, block)
                name = label if block is named else next(iter(block.labels), "")
                marks.append(self._block_mark(block, name, with_proofs=with_proofs))
                rest.difference_update(block.span)
        return marks + [self._text_mark(self.finder.sentences(run, _CLAIM_REACH)) for run in consecutive_runs(rest)]

    def of_definition(self, place: Place, *, trust_lines: bool) -> list[Mark]:
        """Just its sentences, even inside a statement or an algorithm."""
        label = _label(place)
        named = self.document.labelled.get(label)
        positions = self._positions(place) if not label or label in self.document.labels else set()
        if named and not (trust_lines and positions):
            return [self.of_span(named.span)]
        whole = [block.span for block in self.document.blocks_in(positions) if positions.issuperset(block.span)]
        return [self.of_span(span) for span in (*whole, *consecutive_runs(positions.difference(*whole)))]

    def of_span(self, span: range) -> Mark:
        """The mark of a definition. Outside statements and floats it takes in the rest of its sentences."""
        around = self.document.blocks_at[span.start]
        if block := next((block for block in around if block.span == span), None):
            label = next((label for label in block.labels if self.document.labelled[label] is block), "")
            return self._block_mark(block, label, with_proofs=False)
        span = self.finder.distinctive(span if around else self.sentences.around(span))
        mark = self._text_mark(span)
        return mark | {"whole": True} if self.sentences.around(span) == span else mark

    def of_erratum(self, erratum: Erratum) -> list[Mark]:
        """Its lines. A gap in a whole statement is also closed by a change to the proof."""
        label = _label(erratum.where)
        named = self.document.labelled.get(label)
        positions = self._positions(erratum.where)
        if named and not positions:
            return [self._block_mark(named, label, with_proofs=True)]
        marks = [self._erratum_mark(erratum, run) for run in consecutive_runs(positions)]
        if named and erratum.kind == "gap" and named.span.start in positions:
            marks.append(self._block_mark(named, label, with_proofs=True))
        return marks

    @cached_property
    def of_format_1(self) -> "Marker | None":
        """A marker for the paper as it was read for that format, so that reading more of it now is no change."""
        try:
            return Marker(Document(self.document.path, format_1=True, lines=self.document.lines))
        except UsageError:
            return None

    def sight(self, mark: Mark) -> Match:
        now = self._sight(mark)
        if now.same or "format" not in mark or not self.of_format_1:
            return now
        then = self.of_format_1._sight(mark)
        if not (then.same and then.span):
            return now
        first, last = (self.of_format_1.document.tokens[position] for position in (then.span[0], then.span[-1]))
        span = now.span or next(
            iter(consecutive_runs(self._on_lines(first.file, first.line, max(first.line, last.line)))), None
        )
        return Match(mark, span, now.block or (self._block_at(span) if then.block else None), span is not None)

    def _sight(self, mark: Mark) -> Match:
        block, span = self.document.labelled.get(mark.get("label", "")), None
        if "passage" in mark:
            span = self.finder.unchanged(mark["passage"]) or self.finder.edited(mark["passage"])
        if mark["kind"] == "block":
            block = block or self._block_at(span)
            span = block.span if block else None
        same = span is not None and self.document.digest(span) == mark["digest"]
        if mark["kind"] == "text":
            same = same and self._stands(mark)
        if span and mark.get("whole"):
            same = same and self.sentences.around(span) == span
        if block and "proofs" in mark:
            same = same and self.document.proofs_digest(block) == mark["proofs"]
        return Match(mark, span, block, same)

    def is_printed(self, mark: Mark) -> bool:
        """Whether the words still stand, whatever has happened to the macros in them."""
        if mark["kind"] == "block":
            return self.sight(mark).same
        return self._stands(mark) or bool("format" in mark and self.of_format_1 and self.of_format_1._stands(mark))

    def _stands(self, mark: Mark) -> bool:
        return "passage" in mark and self.finder.unchanged(mark["passage"]) is not None

    def named_by(self, place: Place) -> Block | None:
        return self.document.labelled.get(_label(place))

    def file_of(self, place: Place) -> Path:
        """Lines count in the file that has the label, and without one in the main file."""
        labelled = self.document.labels.get(_label(place))
        return self.document.path if labelled is None else self.document.tokens[labelled].file

    def runs_of(self, place: Place) -> list[range]:
        return consecutive_runs(self._positions(place))

    def run_on(self, file: Path, lines: range) -> range:
        """The longest run of positions on these lines. There are several if a float stands among them."""
        return max(consecutive_runs(self._on_lines(file, lines.start, lines.stop - 1)), key=len, default=range(0))

    def of_lines(self, erratum: Erratum, file: Path, lines: range) -> Passage | None:
        """Of the lines that one of its edits changes."""
        run = self.run_on(file, lines)
        return self._erratum_mark(erratum, run)["passage"] if run else None

    def _erratum_mark(self, erratum: Erratum, run: range) -> Mark:
        """A gap reaches into the sentences on each side, since one that is put between them may close it."""
        if erratum.kind == "gap":
            return self._text_mark(self.finder.widened(run, _ERRATUM_REACH + 1))
        return self._text_mark(self.finder.sentences(run, _ERRATUM_REACH))

    def renewed(self, match: Match, *, of_definition: bool = False) -> Mark:
        mark = match.mark
        if match.span and of_definition:
            return self.of_span(match.span)
        if match.block:
            return self._block_mark(match.block, mark.get("label", ""), with_proofs="proofs" in mark)
        if match.span:
            return self._text_mark(self.finder.sentences(match.span, 0 if match.same else _CLAIM_REACH))
        return {**mark, "gone": True}

    def _block_mark(self, block: Block, label: str, *, with_proofs: bool) -> Mark:
        mark: Mark = {"kind": "block", "digest": self.document.digest(block.span)}
        if label:
            mark["label"] = label
        else:
            mark["passage"] = self.finder.describe(block.span)
        if with_proofs:
            mark["proofs"] = self.document.proofs_digest(block)
        return mark

    def _text_mark(self, span: range) -> Mark:
        span = self.finder.distinctive(span)
        return {"kind": "text", "digest": self.document.digest(span), "passage": self.finder.describe(span)}

    def _block_at(self, span: range | None) -> Block | None:
        if span is None:
            return None
        touched = self.document.blocks_in(span)
        return min(touched, key=lambda block: len(block.span) - 2 * overlap(block.span, span), default=None)

    def _positions(self, place: Place) -> set[int]:
        return self._on_lines(self.file_of(place), place.line, place.end_line or place.line)

    def _on_lines(self, file: Path, line: int, end_line: int) -> set[int]:
        lines = self._by_line[file]
        first = bisect_left(lines, line, key=lambda entry: entry[0])
        stop = bisect_right(lines, end_line, key=lambda entry: entry[0])
        return {position for _, position in lines[first:stop]}

    def _names_only(self, place: Place, block: Block) -> bool:
        """A single line in a statement points at the statement, not at a part of it."""
        return place.end_line is None and not self._positions(place).isdisjoint(block.span)


def _label(place: Place) -> str:
    return "".join(normalised(place.label or "").split())
