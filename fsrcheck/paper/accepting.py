"""New fingerprints, which record today's text as the one that some claims match."""

from collections.abc import Sequence
from itertools import chain

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.text import Definition, Place
from fsrcheck.errors import UsageError
from fsrcheck.paper import graph, untied
from fsrcheck.paper.comparison import Comparison, definition_key, erratum_key, place_key, placed, positions
from fsrcheck.paper.dependencies import Dependencies
from fsrcheck.paper.describing import places
from fsrcheck.paper.fingerprints import SCHEMA, Fingerprints, Mark, Node, Origin
from fsrcheck.paper.marks import Match
from fsrcheck.paper.origins import Origins


def renewed(paper: Comparison, claims: Sequence[Claim]) -> Fingerprints:
    """An erratum keeps its first marks for good: they are what "still printed" refers to."""
    records, errata = dict(paper.stored["claims"]), dict(paper.stored["errata"])
    matches = dict(paper.matches)
    for claim, place in placed(claims):
        marks = _found(paper, list(map(paper.marker.renewed, matches[claim.id])), place, claim.id)
        named = paper.marker.named_by(place)
        if named and all(match.block is not named for match in matches[claim.id]):
            # When the claim was first accepted, its label was not yet that of a statement.
            marks += paper.marker.of_claim(place, trust_lines=False)
        records[claim.id] = {"place": place_key(place), "marks": marks}
        matches[claim.id] = list(map(paper.marker.sight, marks))
    for claim in claims:
        for erratum in claim.errata:
            key = erratum_key(claim, erratum)
            if paper.trust_lines and not errata.get(key):
                errata[key] = paper.marker.of_erratum(erratum)
    wanted = {erratum_key(claim, erratum) for claim in paper.claims for erratum in claim.errata}
    declared = {definition_key(one): _declared(paper, one) for one in paper.suite.subject.definitions}
    dependencies, nodes = _renewed_dependencies(paper, claims, matches, declared)
    defining = [paper.marker.sight(passage["mark"]) for node in nodes.values() for passage in node["passages"]]
    of_claims = [match for claim_id in records.keys() & matches.keys() for match in matches[claim_id]]
    return {
        "schema": SCHEMA,
        "claims": {id_: records[id_] for id_ in sorted(records.keys() & paper.suite.claims.keys())},
        "errata": {key: errata[key] for key in sorted(errata.keys() & wanted)},
        "acknowledged": sorted({paper.document.digest(block.span) for block in paper.uncovered()}),
        "definitions": dict(sorted(declared.items())),
        "dependencies": dependencies,
        "nodes": nodes,
        "sentences": untied.record(paper.reading, positions(of_claims + defining)),
    }


def renewed_places(paper: Comparison, origins: Origins) -> dict[str, Origin]:
    """A claim that was accepted before its place was recorded may have lines that count in an earlier text."""
    found: dict[str, tuple[Place, list[str], bool]] = {}
    for claim in paper.claims:
        followed = positions(paper.matches.get(claim.id, []))
        is_stale = claim.where and followed.isdisjoint(chain(*paper.marker.runs_of(claim.where)))
        for place, texts in places(claim):
            is_current = paper.is_original or (paper.trust_lines and not is_stale)
            found.setdefault(place_key(place), (place, [], is_current))[1].extend(texts)
    renewed = {key: origins.renewed(place, texts, is_current=now) for key, (place, texts, now) in found.items()}
    return {key: origin for key, origin in sorted(renewed.items()) if origin}


def _found(paper: Comparison, marks: list[Mark], place: Place, name: str) -> list[Mark]:
    if not marks:
        raise UsageError(
            f"{paper.document.path}, line {place.line}: {name} is placed here, "
            "but the body of the paper has no text here: correct its Place"
        )
    return marks


def _declared(paper: Comparison, definition: Definition) -> list[Mark]:
    recorded = paper.stored.get("definitions", {}).get(definition_key(definition), [])
    marks = [paper.marker.renewed(paper.marker.sight(mark), of_definition=True) for mark in recorded]
    marks = marks or paper.marker.of_definition(definition.where, trust_lines=paper.trust_lines)
    return _found(paper, marks, definition.where, definition.where.name)


def _renewed_dependencies(
    paper: Comparison, claims: Sequence[Claim], matches: dict[str, list[Match]], declared: dict[str, list[Mark]]
) -> tuple[dict[str, str], dict[str, Node]]:
    """A claim that has changed and is not being accepted keeps what it had. Every other is brought up to date."""
    passages = [
        (definition, span)
        for definition in paper.suite.subject.definitions
        for mark in declared[definition_key(definition)]
        if (span := paper.marker.sight(mark).span)
    ]
    spans = {id_: [span for match in seen for span in match.spans] for id_, seen in matches.items()}
    roots = Dependencies(paper.reading, passages).of_claims(paper.claims, spans)
    dependencies, nodes = graph.store(roots, paper.marker.of_span)
    waiting = paper.dependants.of(key for key, _, match in paper.definitions if match.changed)
    waiting |= {id_ for id_, seen in paper.matches.items() if any(match.changed for match in seen)}
    for claim_id in (waiting - {claim.id for claim in claims}) & paper.dependencies.keys():
        dependencies[claim_id] = paper.dependencies[claim_id]
    dependencies = {claim_id: keys for claim_id, keys in sorted(dependencies.items()) if keys}
    return dependencies, graph.needed(dependencies, paper.nodes | nodes)
