"""Comparing the claims with the paper's source, and accepting what has changed."""

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.paper_findings import ErratumState, PaperFindings, PassageChange, UnclaimedStatement, UntiedEdit
from fsrcheck.claims.results import Results
from fsrcheck.claims.text import Erratum
from fsrcheck.paper import untied
from fsrcheck.paper.accepting import renewed
from fsrcheck.paper.comparison import Comparison, definition_key, placed, positions
from fsrcheck.paper.document import Block
from fsrcheck.paper.fingerprints import FILE_NAME, read_fingerprints, write_fingerprints
from fsrcheck.paper.marks import Match
from fsrcheck.paper.reading import Reading
from fsrcheck.paper.repairs import Repairs


def compare(suite: Suite, claims: Sequence[Claim], source: Path, *, accept: bool) -> PaperFindings:
    """Changes and errata are those of ``claims``. A statement is covered by any claim of the suite."""
    stored = read_fingerprints(suite.folder)
    repairs = Repairs(suite, stored, source)
    marker = repairs.marker
    reading = Reading(marker.document, marker.sentences)
    if accept:
        stored = renewed(Comparison(suite, stored, marker, reading), claims)
        stored["edits"] = dict(sorted(repairs.sites.items()))
        repairs.stored = stored
        write_fingerprints(suite.folder, stored)
    return _findings(Comparison(suite, stored, marker, reading), repairs, claims, accepted=accept)


def _findings(paper: Comparison, repairs: Repairs, claims: Sequence[Claim], *, accepted: bool) -> PaperFindings:
    unrecorded = [claim.id for claim, place in placed(claims) if not paper.is_known(claim, place)]
    changes = _changes(paper, claims) + _changed_definitions(paper, claims)
    changed = {claim_id for change in changes for claim_id in change["claims"]}
    blocks = paper.uncovered()
    unclaimed = [block for block in blocks if not paper.is_acknowledged(block)]
    mathematical, prose = _untied(paper, unclaimed)
    return {
        "source": paper.document.path.name,
        "unclaimed": [_statement_name(_statement(paper, block)) for block in unclaimed],
        "changed": [claim.id for claim in claims if claim.id in changed],
        "unrecorded": unrecorded,
        "statements": [_statement(paper, block) for block in unclaimed],
        "changes": changes,
        "acknowledged": [_statement(paper, block) for block in blocks if paper.is_acknowledged(block)],
        "gone": [
            claim.id
            for claim, _ in placed(claims)
            if any(match.span is None and not match.changed for match in paper.matches[claim.id])
        ],
        "errata": [_erratum_state(repairs, claim, erratum) for claim in claims for erratum in claim.errata],
        "compared": len(list(placed(claims))) - len(unrecorded),
        "accepted": accepted,
        "untied": mathematical,
        "prose": prose,
        "unrecorded_definitions": _unrecorded_definitions(paper),
        "warnings": [*dict.fromkeys(paper.document.files.warnings), *_warnings(paper)],
    }


def _changes(paper: Comparison, claims: Sequence[Claim]) -> list[PassageChange]:
    """Claims that share a label are listed together, under the name of the first."""
    changes: dict[tuple[str, bool], PassageChange] = {}
    for claim, place in placed(claims):
        first = next((match for match in paper.matches[claim.id] if match.changed), None)
        if first and paper.is_known(claim, place):
            key = first.mark.get("label") or place.label or place.name, first.span is None
            changes.setdefault(key, _change(paper, place.name, first))["claims"].append(claim.id)
    return list(changes.values())


def _changed_definitions(paper: Comparison, claims: Sequence[Claim]) -> list[PassageChange]:
    """In the order of the text. One definition may stand in several nodes, from different acceptances."""
    found: dict[tuple[int, str], tuple[Match, list[str]]] = {}
    for key, name, match in paper.definitions:
        if match.changed:
            rank = paper.document.ranks[match.span.start] if match.span else -1
            found.setdefault((rank, name), (match, []))[1].append(key)
    changes = []
    order = {claim.id: index for index, claim in enumerate(claims)}
    for (_, name), (match, keys) in sorted(found.items()):
        if charged := sorted(paper.dependants.of(keys) & order.keys(), key=order.__getitem__):
            changes.append(_change(paper, name, match) | {"claims": charged, "definition": True})
    return changes


def _change(paper: Comparison, name: str, match: Match) -> PassageChange:
    if match.span is None:
        return {"name": name, "why": "removed", "at": None, "claims": []}
    return {"name": name, "why": "edited", "at": paper.document.location(match.span.start), "claims": []}


def _untied(paper: Comparison, unclaimed: Sequence[Block]) -> tuple[list[UntiedEdit], list[UntiedEdit]]:
    if "sentences" not in paper.stored:
        return [], []
    matches = [*chain(*paper.matches.values()), *(match for _, _, match in paper.definitions)]
    changed = [match for match in matches if match.changed]
    reported = positions(changed).union(*(span for block in unclaimed for span in (block.span, *block.proofs)))
    return untied.edits(paper.reading, paper.stored["sentences"], reported, any_claim_changed=bool(changed))


def _unrecorded_definitions(paper: Comparison) -> list[str]:
    if paper.is_original or "definitions" not in paper.stored:
        return []
    definitions = paper.suite.subject.definitions
    return [one.where.name for one in definitions if definition_key(one) not in paper.stored["definitions"]]


def _warnings(paper: Comparison) -> Iterator[str]:
    if paper.stored["claims"] and "sentences" not in paper.stored and not paper.is_original:
        yield f"{FILE_NAME} is of format 1, so definitions and other text are not followed: accept to renew it"
    if definitions := paper.suite.subject.definitions:
        vocabulary = paper.reading.vocabulary
        used = set(chain(*vocabulary.at))
        for definition in definitions:
            marks = paper.stored.get("definitions", {}).get(definition_key(definition), [])
            if any(mark.get("gone") for mark in marks):
                yield f"{definition.where.name} is no longer in the paper: give it its new lines, or delete it"
            for term in definition.terms:
                if vocabulary.of_term(term) not in used:
                    yield f'the paper does not use "{term}", a term of {definition.where.name}'


def _statement(paper: Comparison, block: Block) -> UnclaimedStatement:
    at = paper.document.location(block.span.start)
    return {"kind": block.kind, "label": next(iter(block.labels), None), "at": at}


def _erratum_state(repairs: Repairs, claim: Claim, erratum: Erratum) -> ErratumState:
    return {
        "claim": claim.id,
        "kind": erratum.kind,
        "name": erratum.where.name,
        "state": repairs.state(claim, erratum),
        "at": repairs.location(claim, erratum),
    }


def _statement_name(statement: UnclaimedStatement) -> str:
    return statement["label"] or f"{statement['kind']} at {statement['at']['file']}:{statement['at']['line']}"


def attach(results: Results, findings: PaperFindings) -> None:
    results["paper"] = findings
