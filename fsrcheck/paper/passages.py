"""Finding a passage again from hashes alone, wherever it has moved and even after an edit.

A shingle is a run of a few tokens. An unchanged passage is found by its first shingle and confirmed by its hash.
An edited one is found by its anchors: shingles in and around it that occur only once in the paper.
"""

import zlib
from collections import defaultdict
from collections.abc import Iterable
from statistics import median_low
from typing import Annotated, TypedDict

from msgspec import Meta

from fsrcheck.paper.document import Document, fingerprint

_SHINGLE = 5
_OUTER_DISTANCES = (0, 15, 60)
_INNER_ANCHORS = 6
_GROWTH = 300
"""The tokens that an edit may add to a passage, beyond doubling it, before it counts as another one."""


class Passage(TypedDict):
    length: Annotated[int, Meta(ge=1)]
    hash: str
    opening: str
    starts_sentence: bool
    anchors: Annotated[str, Meta(pattern=r"\A(-?[0-9]{1,9}:[0-9a-f]{8}( |\Z))*\Z")]
    """Each as its offset from the start of the passage, a colon and its hash."""


class Finder:
    def __init__(self, document: Document) -> None:
        self._words = words = document.words
        self._edges = document.edges | {0, len(words)}
        self._shingles = [
            f"{zlib.crc32(' '.join(words[start : start + _SHINGLE]).encode()):08x}" for start in range(len(words))
        ]
        self._starts: dict[str, list[int]] = defaultdict(list)
        for start, shingle in enumerate(self._shingles):
            self._starts[shingle].append(start)

    def sentences(self, span: range, reach: int) -> range:
        """Widened towards whole sentences, so that words added at either end are a change."""
        start, stop = span.start, span.stop
        while span.start - start < reach and not self._ends_sentence(start):
            start -= 1
        while stop - span.stop < reach and not self._ends_sentence(stop):
            stop += 1
        return range(start, stop)

    def distinctive(self, span: range) -> range:
        """Widened until it occurs once, so that a copy elsewhere cannot hide an edit."""
        while len(span) < len(self._words) and (len(span) < _SHINGLE or self._is_repeated(span)):
            span = range(max(span.start - 2, 0), min(span.stop + 2, len(self._words)))
        return span

    def describe(self, span: range) -> Passage:
        last = span.stop - _SHINGLE
        inner = range(span.start, last + 1, max(1, len(span) // _INNER_ANCHORS))
        searches = [
            *(range(span.start - _SHINGLE - distance, -1, -1) for distance in _OUTER_DISTANCES),
            *(range(start, last + 1) for start in inner),
            range(last, span.start - 1, -1),
            *(range(span.stop + distance, len(self._words)) for distance in _OUTER_DISTANCES),
        ]
        anchors = sorted({start for search in searches if (start := self._first_unique(search)) is not None})
        return {
            "length": len(span),
            "hash": self._hash(span),
            "opening": self._shingles[span.start],
            "starts_sentence": self._ends_sentence(span.start),
            "anchors": " ".join(f"{start - span.start}:{self._shingles[start]}" for start in anchors),
        }

    def unchanged(self, passage: Passage) -> range | None:
        starts = self._starts.get(passage["opening"], [])
        if passage["starts_sentence"]:
            starts = list(filter(self._ends_sentence, starts))
        spans = (range(start, start + passage["length"]) for start in starts)
        return next((span for span in spans if self._hash(span) == passage["hash"]), None)

    def edited(self, passage: Passage) -> range | None:
        """What now stands in the passage's place, if anything does."""
        length = passage["length"]
        last = length - _SHINGLE
        implied_starts = {}
        for anchor in passage["anchors"].split():
            offset, shingle = anchor.split(":")
            if len(starts := self._starts.get(shingle, [])) == 1:
                implied_starts[int(offset)] = starts[0] - int(offset)
        if not implied_starts:
            return None
        inner = [start for offset, start in implied_starts.items() if 0 <= offset <= last]
        centre = median_low(inner or implied_starts.values())
        near = {offset: start for offset, start in implied_starts.items() if abs(start - centre) <= length + _GROWTH}
        before, after = [offset for offset in near if offset <= 0], [offset for offset in near if offset >= last]
        if not inner and not (before and after):
            return None
        start = near[max(before, default=min(near))]
        stop = near[min(after, default=max(near))] + length
        return range(max(start, 0), min(stop, len(self._words))) or None

    def _ends_sentence(self, position: int) -> bool:
        return position in self._edges or self._words[position - 1] == "."

    def _hash(self, span: range) -> str:
        return fingerprint(self._words[span.start : span.stop])

    def _is_repeated(self, span: range) -> bool:
        words = self._words[span.start : span.stop]
        others = (start for start in self._starts[self._shingles[span.start]] if start != span.start)
        return any(self._words[start : start + len(span)] == words for start in others)

    def _first_unique(self, starts: Iterable[int]) -> int | None:
        return next((start for start in starts if len(self._starts[self._shingles[start]]) == 1), None)
