"""Comparing the claims with the paper's source, and accepting what has changed."""

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NotRequired

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.paper_findings import ErratumState, PaperFindings, UnclaimedStatement, UntiedEdit
from fsrcheck.claims.results import Results
from fsrcheck.claims.text import Erratum
from fsrcheck.paper import untied
from fsrcheck.paper.accepting import renewed, renewed_places
from fsrcheck.paper.changes import changes
from fsrcheck.paper.comparison import Comparison, definition_key, erratum_key, placed, positions
from fsrcheck.paper.describing import Description
from fsrcheck.paper.document import Block
from fsrcheck.paper.fingerprints import FILE_NAME, read_fingerprints, write_fingerprints
from fsrcheck.paper.reading import Reading
from fsrcheck.paper.repairs import Repairs
from fsrcheck.paper.resolving import resolutions


class Compared(PaperFindings):
    description: NotRequired[Description]
    """It is not stored: ``attach`` takes it out, and applies it to the results."""


def compare(
    suite: Suite, claims: Sequence[Claim], source: Path, *, accept: bool, resolved: Sequence[str] = ()
) -> Compared:
    """Changes and errata are those of ``claims``. A statement is covered by any claim of the suite.

    ``resolved`` names errata that are accepted as repaired in other words.
    """
    stored = read_fingerprints(suite.folder)
    repairs = Repairs(suite, stored, source)
    reading = Reading(repairs.marker.document, repairs.marker.sentences)
    paper = Comparison(suite, stored, repairs.marker, reading)
    if accept:
        stored = renewed(paper, claims)
        stored["places"] = renewed_places(paper, repairs.origins)
        stored["edits"] = dict(sorted(repairs.sites.items()))
        stored["resolved"] = resolutions(suite, repairs, resolved)
        write_fingerprints(suite.folder, stored)
        repairs.stored = stored
        paper = Comparison(suite, stored, repairs.marker, reading)
    return _findings(paper, repairs, claims, accepted=accept)


def _findings(paper: Comparison, repairs: Repairs, claims: Sequence[Claim], *, accepted: bool) -> Compared:
    description = Description(paper.suite, repairs)
    unrecorded = [claim.id for claim, place in placed(claims) if not paper.is_known(claim, place)]
    passages = changes(paper, claims, description)
    changed = {claim_id for change in passages for claim_id in change["claims"]}
    blocks = paper.uncovered()
    unclaimed = [block for block in blocks if not paper.is_acknowledged(block)]
    mathematical, prose = _untied(paper, unclaimed)
    return {
        "source": paper.document.path.name,
        "unclaimed": [_statement_name(_statement(paper, block)) for block in unclaimed],
        "changed": [claim.id for claim in claims if claim.id in changed],
        "unrecorded": unrecorded,
        "statements": [_statement(paper, block) for block in unclaimed],
        "changes": passages,
        "acknowledged": [_statement(paper, block) for block in blocks if paper.is_acknowledged(block)],
        "gone": [
            claim.id
            for claim, _ in placed(claims)
            if any(match.span is None and not match.changed for match in paper.matches[claim.id])
        ],
        "errata": [
            _erratum_state(repairs, description, claim, erratum) for claim in claims for erratum in claim.errata
        ],
        "compared": len(list(placed(claims))) - len(unrecorded),
        "accepted": accepted,
        "untied": mathematical,
        "prose": prose,
        "unrecorded_definitions": _unrecorded_definitions(paper),
        "warnings": [
            *dict.fromkeys(paper.document.files.warnings),
            *_warnings(paper),
            *_unusable_edits(repairs, claims),
        ],
        "renumbered": description.renumbered(),
        "description": description,
    }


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


def _unusable_edits(repairs: Repairs, claims: Sequence[Claim]) -> Iterator[str]:
    for claim in claims:
        for erratum in claim.errata:
            problem = repairs.problems.get(erratum_key(claim, erratum))
            if problem and repairs.state(claim, erratum) == "still printed":
                yield f"revise cannot repair the erratum of {claim.id} in {erratum.where.name}: {problem}"


def _statement(paper: Comparison, block: Block) -> UnclaimedStatement:
    at = paper.document.location(block.span.start)
    return {"kind": block.kind, "label": next(iter(block.labels), None), "at": at}


def _erratum_state(repairs: Repairs, description: Description, claim: Claim, erratum: Erratum) -> ErratumState:
    return {
        "claim": claim.id,
        "kind": erratum.kind,
        "name": description.today[erratum.where].name,
        "state": repairs.state(claim, erratum),
        "at": repairs.location(claim, erratum),
    }


def _statement_name(statement: UnclaimedStatement) -> str:
    return statement["label"] or f"{statement['kind']} at {statement['at']['file']}:{statement['at']['line']}"


def attach(results: Results, findings: Compared) -> None:
    """The results then describe the text that was compared."""
    if description := findings.pop("description", None):
        description.apply(results)
    results["paper"] = findings
