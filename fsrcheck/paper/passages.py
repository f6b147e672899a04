"""Finding a passage again from hashes alone, wherever it has moved and even after an edit.

A shingle is a run of a few tokens. An unchanged passage is found by its first shingle and confirmed by its hash.
An edited one is found by its anchors: shingles in and around it that occur only once in the paper.
"""

import zlib
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable
from statistics import median_low
from typing import Annotated, TypedDict

from msgspec import Meta

from fsrcheck.paper.document import Document, fingerprint

_SHINGLE = 5
_OUTER_DISTANCES = (0, 15, 60)
_INNER_ANCHORS = 6
_GROWTH = 300
"""The tokens that an edit may add to a passage, beyond doubling it, before it counts as another one."""
_SLACK = 15
"""The tokens by which edits between a passage and its anchors may shift it unnoticed."""
_MOST_WIDENING = 100
"""The tokens that may be added at each end of a passage to tell it from its copies."""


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
        self._unique = sorted(starts[0] for starts in self._starts.values() if len(starts) == 1)
        self._by_hash: dict[tuple[str, int, bool], dict[str, range]] = {}

    def sentences(self, span: range, reach: int) -> range:
        """Widened towards whole sentences, so that words added at either end are a change."""
        return _widened(span, reach, self._ends_sentence)

    def widened(self, span: range, reach: int) -> range:
        """But not across the edge of a statement, a proof or a section."""
        return _widened(span, reach, self._edges.__contains__)

    def distinctive(self, span: range) -> range:
        """Widened until it occurs once, so that a copy elsewhere cannot hide an edit."""
        for _ in range(0, _MOST_WIDENING, 2):
            if len(span) >= _SHINGLE and not self._is_repeated(span):
                break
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
        """Passages that open alike and are equally long are hashed once for all of them."""
        key = opening, length, starts_sentence = passage["opening"], passage["length"], passage["starts_sentence"]
        if key not in self._by_hash:
            starts = [at for at in self._starts.get(opening, []) if not starts_sentence or self._ends_sentence(at)]
            spans = (range(start, start + length) for start in reversed(starts))
            self._by_hash[key] = {self._hash(span): span for span in spans}
        return self._by_hash[key].get(passage["hash"])

    def edited(self, passage: Passage) -> range | None:
        """What now stands in the passage's place, if anything does."""
        length = passage["length"]
        last = length - _SHINGLE
        near = self._implied_starts(passage)
        inner = [offset for offset in near if 0 <= offset <= last]
        before, after = [offset for offset in near if offset <= 0], [offset for offset in near if offset >= last]
        if not inner and not (before and after):
            return None
        start = near[max(before, default=min(near))]
        stop = near[min(after, default=max(near))] + length
        return range(max(start, 0), min(stop, len(self._words))) or None

    def vicinity(self, passage: Passage) -> range:
        """All the text that the passage may have become."""
        if span := self.unchanged(passage):
            return span
        if not (starts := self._implied_starts(passage).values()):
            return range(0)
        return range(max(min(starts) - _SLACK, 0), min(max(starts) + passage["length"] + _SLACK, len(self._words)))

    def _implied_starts(self, passage: Passage) -> dict[int, int]:
        """Where the passage starts according to each anchor, by its offset. Those far from the rest are left out."""
        length = passage["length"]
        implied = {}
        for anchor in passage["anchors"].split():
            offset, shingle = anchor.split(":")
            if len(starts := self._starts.get(shingle, [])) == 1:
                implied[int(offset)] = starts[0] - int(offset)
        if not implied:
            return {}
        inner = [start for offset, start in implied.items() if 0 <= offset <= length - _SHINGLE]
        centre = median_low(inner or implied.values())
        return {offset: start for offset, start in implied.items() if abs(start - centre) <= length + _GROWTH}

    def _ends_sentence(self, position: int) -> bool:
        return position in self._edges or self._words[position - 1] == "."

    def _hash(self, span: range) -> str:
        return fingerprint(self._words[span.start : span.stop])

    def _is_repeated(self, span: range) -> bool:
        words = self._words[span.start : span.stop]
        rarest = min(span[: 1 - _SHINGLE], key=lambda start: len(self._starts[self._shingles[start]]))
        others = (start - (rarest - span.start) for start in self._starts[self._shingles[rarest]] if start != rarest)
        return any(self._words[start : start + len(span)] == words for start in others)

    def _first_unique(self, starts: range) -> int | None:
        index = (
            bisect_left(self._unique, starts.start) if starts.step > 0 else bisect_right(self._unique, starts.start) - 1
        )
        return self._unique[index] if 0 <= index < len(self._unique) and self._unique[index] in starts else None


def _widened(span: range, reach: int, is_edge: Callable[[int], bool]) -> range:
    start, stop = span.start, span.stop
    while span.start - start < reach and not is_edge(start):
        start -= 1
    while stop - span.stop < reach and not is_edge(stop):
        stop += 1
    return range(start, stop)
