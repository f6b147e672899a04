"""From a place in the paper to the marks that identify its text, and from a mark back to today's text."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from fsrcheck.audit.claim import Erratum, Place
from fsrcheck.paper.document import Block, Document, overlap
from fsrcheck.paper.fingerprints import Mark
from fsrcheck.paper.passages import Finder

_CLAIM_REACH = 60
_ERRATUM_REACH = 2
"""How many tokens beyond its lines a place extends. Errata stay narrow, so that each is corrected separately."""


@dataclass(frozen=True)
class Sighting:
    """What has become of a mark. Without a span, its text is gone."""

    mark: Mark
    span: range | None
    block: Block | None
    same: bool

    @property
    def changed(self) -> bool:
        return not self.same and not (self.span is None and self.mark.get("gone"))


class Marker:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._finder = Finder(document)
        self._by_line: dict[Path, list[tuple[int, int]]] = defaultdict(list)
        for position, token in enumerate(document.tokens):
            self._by_line[token.file].append((token.line, position))
        for lines in self._by_line.values():
            lines.sort()

    def of_claim(self, place: Place, *, trust_lines: bool) -> list[Mark]:
        """The blocks that the place names or touches, with the proofs of those that it starts, and the other text."""
        label = _label(place)
        if label and label not in self._document.label_files:
            return [{"kind": "block", "label": label, "digest": ""}]
        named = self._document.labelled.get(label)
        positions = self._positions(place)
        if named and not (trust_lines and positions):
            return [self._block_mark(named, label, with_proofs=True)]
        marks = []
        rest = set(positions)
        for block in self._document.blocks:
            if block is named or not positions.isdisjoint(block.span):
                in_unit = any(not positions.isdisjoint(span) for span in (block.span, *block.proofs))
                with_proofs = block.span.start in positions or not in_unit or self._names_only(place, block)
                name = label if block is named else next(iter(block.labels), "")
                marks.append(self._block_mark(block, name, with_proofs=with_proofs))
                rest.difference_update(block.span)
        return marks + [self._text_mark(self._finder.sentences(run, _CLAIM_REACH)) for run in _runs(rest)]

    def of_erratum(self, erratum: Erratum) -> list[Mark]:
        """Its lines. A gap in a whole statement is also closed by a change to the proof."""
        label = _label(erratum.where)
        named = self._document.labelled.get(label)
        positions = self._positions(erratum.where)
        if named and not positions:
            return [self._block_mark(named, label, with_proofs=True)]
        marks = [self._text_mark(self._finder.sentences(run, _ERRATUM_REACH)) for run in _runs(positions)]
        if named and erratum.kind == "gap" and named.span.start in positions:
            marks.append(self._block_mark(named, label, with_proofs=True))
        return marks

    def sight(self, mark: Mark) -> Sighting:
        block, span = self._document.labelled.get(mark.get("label", "")), None
        if "passage" in mark:
            span = self._finder.unchanged(mark["passage"]) or self._finder.edited(mark["passage"])
        if mark["kind"] == "block":
            block = block or self._block_at(span)
            span = block.span if block else None
        same = span is not None and self._document.digest(span) == mark["digest"]
        if mark["kind"] == "text":
            same = same and self.is_printed(mark)
        if block and "proofs" in mark:
            same = same and self._document.proofs_digest(block) == mark["proofs"]
        return Sighting(mark, span, block, same)

    def is_printed(self, mark: Mark) -> bool:
        """Whether the words still stand, whatever has happened to the macros in them."""
        if mark["kind"] == "text" and "passage" in mark:
            return self._finder.unchanged(mark["passage"]) is not None
        return mark["kind"] == "block" and self.sight(mark).same

    def renewed(self, sighting: Sighting) -> Mark:
        mark = sighting.mark
        if sighting.block:
            return self._block_mark(sighting.block, mark.get("label", ""), with_proofs="proofs" in mark)
        if sighting.span:
            return self._text_mark(self._finder.sentences(sighting.span, 0 if sighting.same else _CLAIM_REACH))
        return {**mark, "gone": True}

    def _block_mark(self, block: Block, label: str, *, with_proofs: bool) -> Mark:
        mark: Mark = {"kind": "block", "digest": self._document.digest(block.span)}
        if label:
            mark["label"] = label
        else:
            mark["passage"] = self._finder.describe(block.span)
        if with_proofs:
            mark["proofs"] = self._document.proofs_digest(block)
        return mark

    def _text_mark(self, span: range) -> Mark:
        span = self._finder.distinctive(span)
        return {"kind": "text", "digest": self._document.digest(span), "passage": self._finder.describe(span)}

    def _block_at(self, span: range | None) -> Block | None:
        if span is None:
            return None
        touched = [block for block in self._document.blocks if overlap(block.span, span)]
        return min(touched, key=lambda block: len(block.span) - 2 * overlap(block.span, span), default=None)

    def _positions(self, place: Place) -> set[int]:
        """Lines count in the file that has the label, and without one in the main file."""
        lines = self._by_line[self._document.label_files.get(_label(place), self._document.path)]
        first = bisect_left(lines, place.line, key=lambda entry: entry[0])
        stop = bisect_right(lines, place.end_line or place.line, key=lambda entry: entry[0])
        return {position for _, position in lines[first:stop]}

    def _names_only(self, place: Place, block: Block) -> bool:
        """A single line in a statement points at the statement, not at a part of it."""
        return place.end_line is None and not self._positions(place).isdisjoint(block.span)


def _label(place: Place) -> str:
    return "".join((place.label or "").split())


def _runs(positions: set[int]) -> list[range]:
    groups = groupby(enumerate(sorted(positions)), key=lambda entry: entry[1] - entry[0])
    runs = ([position for _, position in group] for _, group in groups)
    return [range(run[0], run[-1] + 1) for run in runs]
