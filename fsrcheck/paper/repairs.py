"""Which of the errata's edits a text already has, and where the others go.

Edits that have been made are undone in memory, and all fingerprints are of the text that results. So a repair is no
change, and whatever else was edited beside it still is one. Where an edit stands is a guess from the hashes around it.
The guess is then put to the test: with the edits undone, the erratum's passage must be the recorded one.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.paper_findings import Location, State
from fsrcheck.claims.steps import lines as lines_of
from fsrcheck.claims.text import Edit, Erratum
from fsrcheck.errors import UsageError
from fsrcheck.paper.comparison import erratum_key, is_original
from fsrcheck.paper.document import Document, fingerprint
from fsrcheck.paper.editing import Context, Replacement, SourceFile
from fsrcheck.paper.fingerprints import Fingerprints, Mark, Site
from fsrcheck.paper.marks import Marker
from fsrcheck.paper.origins import Origins

_LEAST_AGREEMENT = 3
"""The stretches that must agree on each side of an edit outside the body, which has no passage to be tested by."""


@dataclass(frozen=True)
class Sighting:
    """Where an edit's old words stand, or its new ones."""

    edit: Edit
    file: SourceFile
    start: int
    stop: int
    is_made: bool

    @property
    def lines(self) -> range:
        return self.file.lines_of(self.start, self.stop)

    @property
    def replacement(self) -> Replacement:
        """It makes the edit, or undoes one that is made."""
        old, new = (self.edit.new, self.edit.old) if self.is_made else (self.edit.old, self.edit.new)
        return self.file.replacement(self.start, self.stop, old, new)


def site_key(claim: Claim, erratum: Erratum, edit: Edit) -> str:
    """The new words are left out, so that they can be improved."""
    return f"{erratum_key(claim, erratum)} {fingerprint([*edit.old.split(), str(edit.line)])[:8]}"


def resolution_key(claim: Claim, erratum: Erratum) -> str:
    """A claim may have two errata of one kind on the same lines."""
    return f"{erratum_key(claim, erratum)} {fingerprint(erratum.printed.split())[:8]}"


class Repairs:
    """Today's text beside the errata."""

    def __init__(self, suite: Suite, stored: Fingerprints, path: Path) -> None:
        self.stored = stored
        self.is_original = is_original(suite, path)
        self._trust_lines = self.is_original or not suite.subject.sha256
        self.file = cache(SourceFile)
        self.as_typed = self.marker = Marker(Document(path))
        """``marker`` is of the text with the repairs undone. Its tokens have today's lines."""
        self.sites: dict[str, Site] = {}
        self.problems: dict[str, str] = {}
        """By erratum, why one of its edits has no site."""
        self._sightings: dict[str, Sighting] = {}
        errata = [(claim, erratum) for claim in suite.claims.values() for erratum in claim.errata]
        edits = [(claim, erratum, edit) for claim, erratum in errata for edit in erratum.edits]
        for claim, erratum, edit in edits:
            key = site_key(claim, erratum, edit)
            if not self.is_original and (site := stored.get("edits", {}).get(key)):
                self.sites[key] = site
                if sighting := self._sight(edit, site):
                    self._sightings[key] = sighting
        self.made = [
            one for pair in errata if all(one.is_made for one in self.sightings(*pair)) for one in self.sightings(*pair)
        ]
        if self.made:
            self._undo()
        self.origins = Origins(stored.get("places", {}), self.marker, self.as_typed)
        for claim, erratum, edit in edits:
            if site_key(claim, erratum, edit) not in self.sites:
                self._place(claim, erratum, edit)

    def sightings(self, claim: Claim, erratum: Erratum) -> list[Sighting]:
        """Of all its edits, or of none."""
        keys = [site_key(claim, erratum, edit) for edit in erratum.edits]
        return [self._sightings[key] for key in keys] if all(key in self._sightings for key in keys) else []

    def marks(self, claim: Claim, erratum: Erratum) -> list[Mark]:
        marks = self.stored["errata"].get(erratum_key(claim, erratum), [])
        return marks or (self.marker.of_erratum(erratum) if self.is_original else [])

    def state(self, claim: Claim, erratum: Erratum) -> State:
        marks = self.marks(claim, erratum)
        if not marks:
            return "not tracked"
        keys = [site_key(claim, erratum, edit) for edit in erratum.edits]
        sightings = self.sightings(claim, erratum)
        if all(map(self.marker.is_printed, marks)) and all(self._stands(key) for key in keys if key in self.sites):
            if sightings and all(one in self.made for one in sightings):
                return "repaired"
            if not any(one.is_made for one in sightings):
                return "still printed"
        resolved = self.stored.get("resolved", {}).get(resolution_key(claim, erratum))
        if resolved and all(self._is_as_marked(mark) for mark in resolved):
            return "marked resolved"
        return "edited"

    def location(self, claim: Claim, erratum: Erratum) -> Location | None:
        if sightings := self.sightings(claim, erratum):
            return {"file": self.marker.document.files.name(sightings[0].file.path), "line": sightings[0].lines.start}
        marks = self.marks(claim, erratum)
        span = self.marker.sight(marks[0]).span if marks else None
        return self.marker.document.location(span[len(span) // 2]) if span else None

    def present_marks(self, claim: Claim, erratum: Erratum) -> list[Mark]:
        """Of the text that now stands in place of its passage, and of the lines that its edits were for."""
        marks = list(self.marks(claim, erratum))
        for edit in erratum.edits:
            if (site := self.sites.get(site_key(claim, erratum, edit))) and "passage" in site:
                marks.append({"kind": "text", "digest": "", "passage": site["passage"]})
        return [self.marker.renewed(self.marker.sight(mark)) for mark in marks]

    def _is_as_marked(self, mark: Mark) -> bool:
        return self.marker.sight(mark).span is None if mark.get("gone") else self.marker.is_printed(mark)

    def _stands(self, key: str) -> bool:
        """Whether the text around an edit is the recorded one, and the edit was sighted in it."""
        passage, sighting = self.sites[key].get("passage"), self._sightings.get(key)
        if passage is None:
            return sighting is not None
        span = self.marker.finder.unchanged(passage)
        if span is None or sighting is None:
            return span is not None
        tokens = self.marker.document.tokens[span.start : span.stop]
        return any(token.file == sighting.file.path and token.line in sighting.lines for token in tokens)

    def _sight(self, edit: Edit, site: Site) -> Sighting | None:
        """The occurrence of either wording whose surroundings agree best. One may hold the other: the longer wins."""
        context = Context(site["before"].split(), site["after"].split())
        ranked: list[tuple[tuple[int, int], Sighting]] = []
        for path, lines in self._vicinity(site).items():
            file = self.file(path)
            for words, is_made in ((edit.old, False), (edit.new, True)):
                for start, stop in file.occurrences(words, lines):
                    sides = file.agreement(start, stop, context)
                    if "passage" in site or min(sides) >= _LEAST_AGREEMENT:
                        ranked.append(((sum(sides), len(words)), Sighting(edit, file, start, stop, is_made)))
        ranked.sort(key=lambda entry: entry[0], reverse=True)
        is_clear = len(ranked) == 1 or (ranked and ranked[0][0] != ranked[1][0])
        return ranked[0][1] if is_clear else None

    def _vicinity(self, site: Site) -> dict[Path, range]:
        document = self.as_typed.document
        if "passage" not in site:
            return {path: range(len(self.file(path).text) + 2) for path in document.files.read}
        lines = defaultdict(list)
        for position in self.as_typed.finder.vicinity(site["passage"]):
            lines[document.tokens[position].file].append(document.tokens[position].line)
        return {path: range(min(numbers), max(numbers) + 1) for path, numbers in lines.items()}

    def _undo(self) -> None:
        files = {one.file for one in self.made}
        lines = {
            file.path: file.lines_after(one.replacement for one in self.made if one.file is file) for file in files
        }
        try:
            self.marker = Marker(Document(self.as_typed.document.path, lines=lines))
        except UsageError:
            # A repair was edited so that only a part of it could be undone.
            self.made = []

    def _place(self, claim: Claim, erratum: Erratum, edit: Edit) -> None:
        """Finds an edit that has no site yet by its lines."""
        key, place = erratum_key(claim, erratum), erratum.where
        today = None if self.is_original else self.origins.lines(place)
        if not (today or self._trust_lines):
            self.problems[key] = "its edit has no fingerprint"
            return
        path, lines = today or (self.marker.file_of(place), lines_of(place))
        if edit.line:
            line = edit.line + lines.start - place.line
            lines = range(line, line + 1)
        file = self.file(path)
        found = list(file.occurrences(edit.old, lines))
        new = list(file.occurrences(edit.new, lines))
        if len(found) != 1 or any(start <= found[0][0] and found[0][1] <= stop for start, stop in new):
            where = f"line {lines[0]}" if len(lines) == 1 else f"lines {lines[0]} to {lines[-1]}"
            how = "stands in its new wording" if len(found) == 1 else f"occurs {len(found)} times"
            self.problems[key] = f'"{" ".join(edit.old.split())}" {how} on {where}'
            return
        sighting = Sighting(edit, file, *found[0], is_made=False)
        before, after = file.context(*found[0])
        site: Site = {"before": " ".join(before), "after": " ".join(after)}
        if passage := self.marker.of_lines(erratum, path, sighting.lines):
            site["passage"] = passage
        self.sites[site_key(claim, erratum, edit)] = site
        self._sightings[site_key(claim, erratum, edit)] = sighting
