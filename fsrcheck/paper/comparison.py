"""What has become of each claim's passage and of its definitions, in today's text."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from pathlib import Path

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.text import Definition, Erratum, Place
from fsrcheck.digests import sha256
from fsrcheck.files import read_bytes, read_text
from fsrcheck.paper import graph
from fsrcheck.paper.document import Block
from fsrcheck.paper.fingerprints import Fingerprints, Mark
from fsrcheck.paper.marks import Marker, Match
from fsrcheck.paper.reading import Reading
from fsrcheck.paper.tokens import Token


def place_key(place: Place) -> str:
    return f"{place.line}-{place.end_line or place.line} {place.label or ''}".rstrip()


def erratum_key(claim: Claim, erratum: Erratum) -> str:
    return f"{claim.id} {erratum.kind} {place_key(erratum.where)}"


def definition_key(definition: Definition) -> str:
    """The terms are left out, since correcting them must not make the lines count again."""
    return place_key(definition.where)


def is_original(suite: Suite, path: Path) -> bool:
    """Whether this is the very text that the claims were written about, and so needs no fingerprints."""
    return suite.subject.sha256 in (sha256(read_bytes(path)), sha256(read_text(path)))


def placed(claims: Iterable[Claim]) -> Iterator[tuple[Claim, Place]]:
    return ((claim, claim.where) for claim in claims if claim.where)


def positions(matches: Iterable[Match]) -> set[int]:
    return set().union(*{span for match in matches for span in match.spans})


class Comparison:
    """Today's text beside one set of fingerprints."""

    def __init__(self, suite: Suite, stored: Fingerprints, marker: Marker, reading: Reading) -> None:
        self.suite, self.stored, self.marker, self.reading = suite, stored, marker, reading
        self.claims = list(suite.claims.values())
        self.document = marker.document
        self.is_original = is_original(suite, self.document.path)
        self.trust_lines = self.is_original or not suite.subject.sha256
        self._acknowledged = set(stored["acknowledged"])
        self.matches = {claim.id: self._sight(claim, place) for claim, place in placed(self.claims)}
        self.dependencies = {
            claim.id: keys
            for claim in self.claims
            if (keys := stored.get("dependencies", {}).get(claim.id))
            and (claim.where is None or self._recorded(claim, claim.where))
        }
        self.nodes = graph.needed(self.dependencies, stored.get("nodes", {}))
        self.definitions = [
            (key, passage["name"], marker.sight(passage["mark"]))
            for key, node in self.nodes.items()
            for passage in node["passages"]
        ]
        self.dependants = graph.Dependants(self.dependencies, self.nodes)

    def _recorded(self, claim: Claim, place: Place) -> list[Mark]:
        record = self.stored["claims"].get(claim.id)
        return record["marks"] if record and record["place"] == place_key(place) else []

    def is_known(self, claim: Claim, place: Place) -> bool:
        return self.is_original or bool(self._recorded(claim, place))

    def _sight(self, claim: Claim, place: Place) -> list[Match]:
        marks = self._recorded(claim, place) or self.marker.of_claim(place, trust_lines=self.trust_lines)
        return list(map(self.marker.sight, marks))

    def uncovered(self) -> list[Block]:
        covered = {match.block for match in chain(*self.matches.values())}
        covered |= {self.marker.named_by(place) for _, place in placed(self.claims)}
        return [block for block in self.document.blocks if block.needs_claim and block not in covered]

    def is_acknowledged(self, block: Block) -> bool:
        if self.document.digest(block.span) in self._acknowledged:
            return True
        return self.document.tokens[block.span.start] in self._acknowledged_in_format_1

    @cached_property
    def _acknowledged_in_format_1(self) -> set[Token]:
        """The openings of those statements."""
        marker = self.stored["schema"] == 1 and self._acknowledged and self.marker.of_format_1
        if not marker:
            return set()
        then = marker.document
        return {then.tokens[block.span.start] for block in then.blocks if then.digest(block.span) in self._acknowledged}
