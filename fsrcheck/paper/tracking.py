"""Comparing the claims with the paper's source, and accepting what has changed."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from pathlib import Path

from fsrcheck.audit.claim import Claim, Definition, Erratum, Place
from fsrcheck.audit.loading import Suite
from fsrcheck.errors import UsageError
from fsrcheck.files import read_bytes, read_text
from fsrcheck.paper import graph, untied
from fsrcheck.paper.dependencies import Dependencies
from fsrcheck.paper.document import Block, Document
from fsrcheck.paper.findings import Change, ErratumState, PaperFindings, UnclaimedStatement, UntiedEdit
from fsrcheck.paper.fingerprints import (
    FILE_NAME,
    SCHEMA,
    Fingerprints,
    Mark,
    Node,
    read_fingerprints,
    write_fingerprints,
)
from fsrcheck.paper.marks import Marker, Sighting
from fsrcheck.paper.reading import Reading
from fsrcheck.paper.tokens import Token


def compare(suite: Suite, claims: Sequence[Claim], source: Path, *, accept: bool) -> PaperFindings:
    """Changes and errata are those of ``claims``. A statement is covered by any claim of the suite."""
    document = Document(source)
    marker = Marker(document)
    reading = Reading(document, marker.sentences)
    stored = read_fingerprints(suite.folder)
    if accept:
        stored = _Comparison(suite, stored, marker, reading).accepted(claims)
        write_fingerprints(suite.folder, stored)
    return _Comparison(suite, stored, marker, reading).findings(claims, accepted=accept)


def _place_key(place: Place) -> str:
    return f"{place.line}-{place.end_line or place.line} {place.label or ''}".rstrip()


def _erratum_key(claim: Claim, erratum: Erratum) -> str:
    return f"{claim.id} {erratum.kind} {_place_key(erratum.where)}"


def _definition_key(definition: Definition) -> str:
    """The terms are left out, since correcting them must not make the lines count again."""
    return _place_key(definition.where)


def _placed(claims: Iterable[Claim]) -> Iterator[tuple[Claim, Place]]:
    return ((claim, claim.where) for claim in claims if claim.where)


def _positions(sightings: Iterable[Sighting]) -> set[int]:
    return set().union(*{span for sighting in sightings for span in sighting.spans})


class _Comparison:
    """Today's text beside one set of fingerprints."""

    def __init__(self, suite: Suite, stored: Fingerprints, marker: Marker, reading: Reading) -> None:
        self._suite, self._stored, self._marker, self._reading = suite, stored, marker, reading
        self._claims = list(suite.claims.values())
        self._document = marker.document
        contents = read_bytes(self._document.path), read_text(self._document.path).encode()
        self._is_original = suite.subject.sha256 in [hashlib.sha256(content).hexdigest() for content in contents]
        """Whether this is the very text that the claims were written about, and so needs no fingerprints."""
        self._trust_lines = self._is_original or not suite.subject.sha256
        self._acknowledged = set(stored["acknowledged"])
        self._sightings = {claim.id: self._sight(claim, place) for claim, place in _placed(self._claims)}
        self._dependencies = {
            claim.id: keys
            for claim in self._claims
            if (keys := stored.get("dependencies", {}).get(claim.id))
            and (claim.where is None or self._recorded(claim, claim.where))
        }
        self._nodes = graph.needed(self._dependencies, stored.get("nodes", {}))
        self._definitions = [
            (key, passage["name"], marker.sight(passage["mark"]))
            for key, node in self._nodes.items()
            for passage in node["passages"]
        ]
        self._dependants = graph.Dependants(self._dependencies, self._nodes)

    def findings(self, claims: Sequence[Claim], *, accepted: bool) -> PaperFindings:
        unrecorded = [claim.id for claim, place in _placed(claims) if not self._is_known(claim, place)]
        changes = self._changes(claims) + self._changed_definitions(claims)
        changed = {claim_id for change in changes for claim_id in change["claims"]}
        blocks = self._uncovered()
        unclaimed = [block for block in blocks if not self._is_acknowledged(block)]
        mathematical, prose = self._untied(unclaimed)
        return {
            "source": self._document.path.name,
            "unclaimed": [_statement_name(self._statement(block)) for block in unclaimed],
            "changed": [claim.id for claim in claims if claim.id in changed],
            "unrecorded": unrecorded,
            "statements": list(map(self._statement, unclaimed)),
            "changes": changes,
            "acknowledged": [self._statement(block) for block in blocks if self._is_acknowledged(block)],
            "gone": [
                claim.id
                for claim, _ in _placed(claims)
                if any(sighting.span is None and not sighting.changed for sighting in self._sightings[claim.id])
            ],
            "errata": [self._erratum_state(claim, erratum) for claim in claims for erratum in claim.errata],
            "compared": len(list(_placed(claims))) - len(unrecorded),
            "accepted": accepted,
            "untied": mathematical,
            "prose": prose,
            "unrecorded_definitions": self._unrecorded_definitions(),
            "warnings": [*dict.fromkeys(self._document.files.warnings), *self._warnings()],
        }

    def accepted(self, claims: Sequence[Claim]) -> Fingerprints:
        """An erratum keeps its first marks for good: they are what "still printed" refers to."""
        records, errata = dict(self._stored["claims"]), dict(self._stored["errata"])
        sightings = dict(self._sightings)
        for claim, place in _placed(claims):
            marks = self._found(list(map(self._marker.renewed, sightings[claim.id])), place, claim.id)
            named = self._marker.named_by(place)
            if named and all(sighting.block is not named for sighting in sightings[claim.id]):
                # When the claim was first accepted, its label was not yet that of a statement.
                marks += self._marker.of_claim(place, trust_lines=False)
            records[claim.id] = {"place": _place_key(place), "marks": marks}
            sightings[claim.id] = list(map(self._marker.sight, marks))
        for claim in claims:
            for erratum in claim.errata:
                key = _erratum_key(claim, erratum)
                if self._trust_lines and not errata.get(key):
                    errata[key] = self._marker.of_erratum(erratum)
        wanted = {_erratum_key(claim, erratum) for claim in self._claims for erratum in claim.errata}
        declared = {_definition_key(one): self._declared(one) for one in self._suite.subject.definitions}
        dependencies, nodes = self._renewed_dependencies(claims, sightings, declared)
        defining = [self._marker.sight(passage["mark"]) for node in nodes.values() for passage in node["passages"]]
        of_claims = [sighting for claim_id in records.keys() & sightings.keys() for sighting in sightings[claim_id]]
        return {
            "schema": SCHEMA,
            "claims": {id_: records[id_] for id_ in sorted(records.keys() & self._suite.claims.keys())},
            "errata": {key: errata[key] for key in sorted(errata.keys() & wanted)},
            "acknowledged": sorted({self._document.digest(block.span) for block in self._uncovered()}),
            "definitions": dict(sorted(declared.items())),
            "dependencies": dependencies,
            "nodes": nodes,
            "sentences": untied.record(self._reading, _positions(of_claims + defining)),
        }

    def _found(self, marks: list[Mark], place: Place, name: str) -> list[Mark]:
        if not marks:
            raise UsageError(
                f"{self._document.path}, line {place.line}: {name} is placed here, "
                "but the body of the paper has no text here: correct its Place"
            )
        return marks

    def _declared(self, definition: Definition) -> list[Mark]:
        recorded = self._stored.get("definitions", {}).get(_definition_key(definition), [])
        marks = [self._marker.renewed(self._marker.sight(mark), of_definition=True) for mark in recorded]
        marks = marks or self._marker.of_definition(definition.where, trust_lines=self._trust_lines)
        return self._found(marks, definition.where, definition.where.name)

    def _renewed_dependencies(
        self, claims: Sequence[Claim], sightings: dict[str, list[Sighting]], declared: dict[str, list[Mark]]
    ) -> tuple[dict[str, str], dict[str, Node]]:
        """A claim that has changed and is not being accepted keeps what it had. Every other is brought up to date."""
        passages = [
            (definition, span)
            for definition in self._suite.subject.definitions
            for mark in declared[_definition_key(definition)]
            if (span := self._marker.sight(mark).span)
        ]
        spans = {id_: [span for sighting in seen for span in sighting.spans] for id_, seen in sightings.items()}
        roots = Dependencies(self._reading, passages).of_claims(self._claims, spans)
        dependencies, nodes = graph.store(roots, self._marker.of_span)
        waiting = self._dependants.of(key for key, _, sighting in self._definitions if sighting.changed)
        waiting |= {id_ for id_, seen in self._sightings.items() if any(sighting.changed for sighting in seen)}
        for claim_id in (waiting - {claim.id for claim in claims}) & self._dependencies.keys():
            dependencies[claim_id] = self._dependencies[claim_id]
        dependencies = {claim_id: keys for claim_id, keys in sorted(dependencies.items()) if keys}
        return dependencies, graph.needed(dependencies, self._nodes | nodes)

    def _recorded(self, claim: Claim, place: Place) -> list[Mark]:
        record = self._stored["claims"].get(claim.id)
        return record["marks"] if record and record["place"] == _place_key(place) else []

    def _is_known(self, claim: Claim, place: Place) -> bool:
        return self._is_original or bool(self._recorded(claim, place))

    def _sight(self, claim: Claim, place: Place) -> list[Sighting]:
        marks = self._recorded(claim, place) or self._marker.of_claim(place, trust_lines=self._trust_lines)
        return list(map(self._marker.sight, marks))

    def _changes(self, claims: Sequence[Claim]) -> list[Change]:
        """Claims that share a label are listed together, under the name of the first."""
        changes: dict[tuple[str, bool], Change] = {}
        for claim, place in _placed(claims):
            first = next((sighting for sighting in self._sightings[claim.id] if sighting.changed), None)
            if first and self._is_known(claim, place):
                key = first.mark.get("label") or place.label or place.name, first.span is None
                changes.setdefault(key, self._change(place.name, first))["claims"].append(claim.id)
        return list(changes.values())

    def _changed_definitions(self, claims: Sequence[Claim]) -> list[Change]:
        """In the order of the text. One definition may stand in several nodes, from different acceptances."""
        found: dict[tuple[int, str], tuple[Sighting, list[str]]] = {}
        for key, name, sighting in self._definitions:
            if sighting.changed:
                rank = self._document.ranks[sighting.span.start] if sighting.span else -1
                found.setdefault((rank, name), (sighting, []))[1].append(key)
        changes = []
        order = {claim.id: index for index, claim in enumerate(claims)}
        for (_, name), (sighting, keys) in sorted(found.items()):
            if charged := sorted(self._dependants.of(keys) & order.keys(), key=order.__getitem__):
                changes.append(self._change(name, sighting) | {"claims": charged, "definition": True})
        return changes

    def _change(self, name: str, sighting: Sighting) -> Change:
        if sighting.span is None:
            return {"name": name, "why": "removed", "at": None, "claims": []}
        return {"name": name, "why": "edited", "at": self._document.location(sighting.span.start), "claims": []}

    def _untied(self, unclaimed: Sequence[Block]) -> tuple[list[UntiedEdit], list[UntiedEdit]]:
        if "sentences" not in self._stored:
            return [], []
        sightings = [*chain(*self._sightings.values()), *(sighting for _, _, sighting in self._definitions)]
        changed = [sighting for sighting in sightings if sighting.changed]
        reported = _positions(changed).union(*(span for block in unclaimed for span in (block.span, *block.proofs)))
        return untied.edits(self._reading, self._stored["sentences"], reported, any_claim_changed=bool(changed))

    def _unrecorded_definitions(self) -> list[str]:
        if self._is_original or "definitions" not in self._stored:
            return []
        definitions = self._suite.subject.definitions
        return [one.where.name for one in definitions if _definition_key(one) not in self._stored["definitions"]]

    def _warnings(self) -> Iterator[str]:
        if self._stored["claims"] and "sentences" not in self._stored and not self._is_original:
            yield f"{FILE_NAME} is of format 1, so definitions and other text are not followed: accept to renew it"
        if definitions := self._suite.subject.definitions:
            vocabulary = self._reading.vocabulary
            used = set(chain(*vocabulary.at))
            for definition in definitions:
                marks = self._stored.get("definitions", {}).get(_definition_key(definition), [])
                if any(mark.get("gone") for mark in marks):
                    yield f"{definition.where.name} is no longer in the paper: give it its new lines, or delete it"
                for term in definition.terms:
                    if vocabulary.of_term(term) not in used:
                        yield f'the paper does not use "{term}", a term of {definition.where.name}'

    def _uncovered(self) -> list[Block]:
        covered = {sighting.block for sighting in chain(*self._sightings.values())}
        covered |= {self._marker.named_by(place) for _, place in _placed(self._claims)}
        return [block for block in self._document.blocks if block.needs_claim and block not in covered]

    def _is_acknowledged(self, block: Block) -> bool:
        if self._document.digest(block.span) in self._acknowledged:
            return True
        return self._document.tokens[block.span.start] in self._acknowledged_in_format_1

    @cached_property
    def _acknowledged_in_format_1(self) -> set[Token]:
        """The openings of those statements."""
        marker = self._stored["schema"] == 1 and self._acknowledged and self._marker.of_format_1
        if not marker:
            return set()
        then = marker.document
        return {then.tokens[block.span.start] for block in then.blocks if then.digest(block.span) in self._acknowledged}

    def _statement(self, block: Block) -> UnclaimedStatement:
        at = self._document.location(block.span.start)
        return {"kind": block.kind, "label": next(iter(block.labels), None), "at": at}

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
            "at": self._document.location(span[len(span) // 2]) if span else None,
        }


def _statement_name(statement: UnclaimedStatement) -> str:
    return statement["label"] or f"{statement['kind']} at {statement['at']['file']}:{statement['at']['line']}"
