"""Comparing the claims with the paper's source, and accepting what has changed."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from fsrcheck.audit.claim import Claim, Erratum, Place
from fsrcheck.audit.loading import Suite
from fsrcheck.errors import UsageError
from fsrcheck.files import read_bytes, read_text
from fsrcheck.paper.document import Block, Document
from fsrcheck.paper.findings import Change, ErratumState, Location, PaperFindings, UnclaimedStatement
from fsrcheck.paper.fingerprints import Mark, read_fingerprints, write_fingerprints
from fsrcheck.paper.marks import Marker, Sighting


def compare(suite: Suite, claims: Sequence[Claim], source: Path, *, accept: bool) -> PaperFindings:
    """Changes and errata are those of ``claims``. A statement is covered by any claim of the suite."""
    comparison = _Comparison(suite, source)
    if accept:
        comparison.accept(claims)
    return comparison.findings(claims, accepted=accept)


def _place_key(place: Place) -> str:
    return f"{place.line}-{place.end_line or place.line} {place.label or ''}".rstrip()


def _erratum_key(claim: Claim, erratum: Erratum) -> str:
    return f"{claim.id} {erratum.kind} {_place_key(erratum.where)}"


def _placed(claims: Sequence[Claim]) -> Iterator[tuple[Claim, Place]]:
    return ((claim, claim.where) for claim in claims if claim.where)


class _Comparison:
    def __init__(self, suite: Suite, source: Path) -> None:
        self._suite = suite
        self._claims = list(suite.claims.values())
        self._stored = read_fingerprints(suite.folder)
        self._document = Document(source)
        self._marker = Marker(self._document)
        contents = read_bytes(source), read_text(source).encode()
        self._is_original = suite.subject.sha256 in [hashlib.sha256(content).hexdigest() for content in contents]
        """Whether this is the very text that the claims were written about, and so needs no fingerprints."""
        self._trust_lines = self._is_original or not suite.subject.sha256

    def findings(self, claims: Sequence[Claim], *, accepted: bool) -> PaperFindings:
        sightings = {claim.id: self._sightings(claim, place) for claim, place in _placed(claims)}
        unrecorded = [claim.id for claim, place in _placed(claims) if not self._is_known(claim, place)]
        changes = self._changes(claims, {id_: seen for id_, seen in sightings.items() if id_ not in unrecorded})
        changed = {claim_id for change in changes for claim_id in change["claims"]}
        blocks = self._uncovered()
        uncovered = [self._statement(block) for block in blocks if not self._is_acknowledged(block)]
        return {
            "source": self._document.path.name,
            "unclaimed": [_statement_name(statement) for statement in uncovered],
            "changed": [claim_id for claim_id in sightings if claim_id in changed],
            "unrecorded": unrecorded,
            "statements": uncovered,
            "changes": changes,
            "acknowledged": [self._statement(block) for block in blocks if self._is_acknowledged(block)],
            "gone": [
                claim_id
                for claim_id, seen in sightings.items()
                if any(sighting.span is None and not sighting.changed for sighting in seen)
            ],
            "errata": [self._erratum_state(claim, erratum) for claim in claims for erratum in claim.errata],
            "compared": len(sightings) - len(unrecorded),
            "accepted": accepted,
        }

    def accept(self, claims: Sequence[Claim]) -> None:
        """An erratum keeps its first marks for good: they are what "still printed" refers to."""
        records, errata = self._stored["claims"], self._stored["errata"]
        for claim, place in _placed(claims):
            marks = [self._marker.renewed(sighting) for sighting in self._sightings(claim, place)]
            if not marks:
                raise UsageError(
                    f"{self._document.path}, line {place.line}: {claim.id} is placed here, "
                    "but the body of the paper has no text here: correct its Place"
                )
            records[claim.id] = {"place": _place_key(place), "marks": marks}
        for claim in claims:
            for erratum in claim.errata:
                key = _erratum_key(claim, erratum)
                if self._trust_lines and not errata.get(key):
                    errata[key] = self._marker.of_erratum(erratum)
        wanted = {_erratum_key(claim, erratum) for claim in self._claims for erratum in claim.errata}
        self._stored["claims"] = {id_: records[id_] for id_ in sorted(records.keys() & self._suite.claims.keys())}
        self._stored["errata"] = {key: errata[key] for key in sorted(errata.keys() & wanted)}
        self._stored["acknowledged"] = sorted({self._document.digest(block.span) for block in self._uncovered()})
        write_fingerprints(self._suite.folder, self._stored)

    def _recorded(self, claim: Claim, place: Place) -> list[Mark]:
        record = self._stored["claims"].get(claim.id)
        return record["marks"] if record and record["place"] == _place_key(place) else []

    def _is_known(self, claim: Claim, place: Place) -> bool:
        return self._is_original or bool(self._recorded(claim, place))

    def _sightings(self, claim: Claim, place: Place) -> list[Sighting]:
        marks = self._recorded(claim, place) or self._marker.of_claim(place, trust_lines=self._trust_lines)
        return [self._marker.sight(mark) for mark in marks]

    def _changes(self, claims: Sequence[Claim], sightings: dict[str, list[Sighting]]) -> list[Change]:
        """Claims that share a label are listed together, under the name of the first."""
        changes: dict[tuple[str, bool], Change] = {}
        for claim, place in _placed(claims):
            first = next((sighting for sighting in sightings.get(claim.id, []) if sighting.changed), None)
            if first:
                change = changes.setdefault(
                    (first.mark.get("label") or place.label or place.name, first.span is None),
                    {
                        "name": place.name,
                        "why": "edited" if first.span else "removed",
                        "at": self._location(first.span) if first.span else None,
                        "claims": [],
                    },
                )
                change["claims"].append(claim.id)
        return list(changes.values())

    def _uncovered(self) -> list[Block]:
        covered = {
            sighting.block for claim, place in _placed(self._claims) for sighting in self._sightings(claim, place)
        }
        return [block for block in self._document.blocks if block.needs_claim and block not in covered]

    def _is_acknowledged(self, block: Block) -> bool:
        return self._document.digest(block.span) in self._stored["acknowledged"]

    def _statement(self, block: Block) -> UnclaimedStatement:
        return {"kind": block.kind, "label": next(iter(block.labels), None), "at": self._location(block.span)}

    def _erratum_state(self, claim: Claim, erratum: Erratum) -> ErratumState:
        marks = self._stored["errata"].get(_erratum_key(claim, erratum), [])
        if not marks and self._is_original:
            marks = self._marker.of_erratum(erratum)
        span = self._marker.sight(marks[0]).span if marks else None
        printed = all(map(self._marker.is_printed, marks))
        return {
            "claim": claim.id,
            "kind": erratum.kind,
            "name": erratum.where.name,
            "state": "not tracked" if not marks else "still printed" if printed else "edited",
            "at": self._location(span[len(span) // 2 :]) if span else None,
        }

    def _location(self, span: range) -> Location:
        token = self._document.tokens[span.start]
        return {"file": Path(os.path.relpath(token.file, self._document.path.parent)).as_posix(), "line": token.line}


def _statement_name(statement: UnclaimedStatement) -> str:
    return statement["label"] or f"{statement['kind']} at {statement['at']['file']}:{statement['at']['line']}"
