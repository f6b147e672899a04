"""What the lines and the numbers in a ``Place`` stood for when it was first accepted, and what they are today."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from fsrcheck.claims.text import Place
from fsrcheck.paper.comparison import place_key
from fsrcheck.paper.document import overlap
from fsrcheck.paper.fingerprints import Origin, Stretch
from fsrcheck.paper.marks import Marker
from fsrcheck.paper.numbering import Numbered, Numbering, mentions
from fsrcheck.paper.passages import Passage


class Origins:
    """Lines are looked for with the repairs undone, and numbers are counted in the text as it is typed."""

    def __init__(self, stored: Mapping[str, Origin], marker: Marker, as_typed: Marker) -> None:
        self._stored, self._marker, self._as_typed = stored, marker, as_typed

    @cached_property
    def _numbering(self) -> Numbering:
        return Numbering(self._as_typed.document)

    def lines(self, place: Place) -> tuple[Path, range] | None:
        runs = self._runs(place)
        if not runs:
            return None
        tokens = [self._marker.document.tokens[position] for run in runs for position in run]
        lines = [token.line for token in tokens if token.file == tokens[0].file]
        before, after = self._stored[place_key(place)]["margins"]
        return tokens[0].file, range(max(min(lines) - before, 1), max(lines) + after + 1)

    def section(self, place: Place) -> str:
        """One that was not the section around the place, as LaTeX numbers it, is left as it is."""
        runs = self._runs(place)
        if runs and self._stored[place_key(place)].get("section") == place.section:
            return self._section_at(runs[0]) or place.section
        return place.section

    def numbers(self, place: Place) -> dict[str, str]:
        """Today's number for each name that is mentioned there, such as ``lemma 3``."""
        origin = self._stored.get(place_key(place))
        found = {name: self._item(name, key) for name, key in (origin.get("numbers", {}) if origin else {}).items()}
        return {name: item.number for name, item in found.items() if item}

    def renewed(self, place: Place, texts: Iterable[str], *, is_current: bool) -> Origin | None:
        """``texts`` speak of the place. Its lines and their numbers are read only if they are today's."""
        old, runs = self._stored.get(place_key(place)), self._runs(place)
        if old and not runs:
            return old
        if old:
            origin = old.copy()
        elif is_current and (runs := self._marker.runs_of(place)):
            lines = [self._marker.document.tokens[position].line for run in runs for position in run]
            origin = {"runs": [], "margins": (min(lines) - place.line, (place.end_line or place.line) - max(lines))}
        else:
            return None
        origin["runs"] = list(map(self._stretch, runs))
        if is_current and self._section_at(runs[0]) == place.section:
            origin["section"] = place.section
        named = {item.name: item for item in self._numbering.items} if is_current else {}
        numbers = {name: self._key(named[name]) for text in texts for name, _ in mentions(text) if name in named}
        for name, key in origin.get("numbers", {}).items():
            numbers[name] = self._key(item) if (item := self._item(name, key)) else key
        if numbers:
            origin["numbers"] = dict(sorted(numbers.items()))
        return origin

    def _runs(self, place: Place) -> Sequence[range]:
        origin, finder = self._stored.get(place_key(place)), self._marker.finder
        runs = []
        for stretch in origin["runs"] if origin else ():
            if span := finder.unchanged(stretch["passage"]) or finder.edited(stretch["passage"]):
                before, after = stretch["widened"]
                runs.append(range(span.start + before, span.stop - after) or span)
        return runs

    def _stretch(self, run: range) -> Stretch:
        span = self._marker.finder.distinctive(run)
        return {
            "passage": self._marker.finder.describe(span),
            "widened": (run.start - span.start, span.stop - run.stop),
        }

    def _section_at(self, run: range) -> str | None:
        token = self._marker.document.tokens[run[0]]
        typed = self._as_typed.run_on(token.file, range(token.line, token.line + 1))
        return self._numbering.section_at(typed[-1]) if typed else None

    def _key(self, item: Numbered) -> str | Passage:
        finder = self._as_typed.finder
        label = next((label for label, named in self._numbering.labelled.items() if named is item), None)
        return label or finder.describe(finder.distinctive(item.span))

    def _item(self, name: str, key: str | Passage) -> Numbered | None:
        """Of whatever kind: a lemma that has become a proposition keeps the word in its name."""
        if isinstance(key, str):
            return self._numbering.labelled.get(key)
        span = self._as_typed.finder.unchanged(key) or self._as_typed.finder.edited(key) or range(0)
        items = [item for item in self._numbering.items if name.startswith(item.kind) and overlap(item.span, span)]
        return max(items, key=lambda item: overlap(item.span, span), default=None)
