"""Declarations as plain data, for the results and for ``list`` and ``explain``."""

import inspect
import textwrap
from collections.abc import Iterable
from typing import TypedDict

from fsrcheck.claims.claim import PROFILES, Check, Claim, Place, Subject
from fsrcheck.claims.loading import Suite, selects
from fsrcheck.claims.results import ClaimRecord, ErratumRecord, PlaceRecord, SubjectRecord


class CheckPlan(TypedDict):
    name: str
    method: str
    strength: str
    scope: str
    whole: bool
    relying_on: list[str]
    parameter: str | None
    sizes: dict[str, list[int]]
    """By profile."""


class Explanation(ClaimRecord):
    line: int
    used_by: list[str]
    related: list[str]
    checks: list[CheckPlan]
    errata: list[ErratumRecord]


def place_record(place: Place) -> PlaceRecord:
    return {
        "name": place.name,
        "section": place.section,
        "line": place.line,
        "end_line": place.end_line,
        "label": place.label,
    }


def subject_record(subject: Subject) -> SubjectRecord:
    return {
        "title": subject.title,
        "source": subject.source,
        "sha256": subject.sha256,
        "conventions": list(subject.conventions),
        "argument": subject.argument,
    }


def claim_record(suite: Suite, claim: Claim) -> ClaimRecord:
    return {
        "id": claim.id,
        "statement": claim.statement,
        "where": place_record(claim.where) if claim.where else None,
        "uses": list(claim.premises),
        "parts": list(claim.parts),
        "expected": claim.expect,
        "headline": claim.headline,
        "file": suite.file_name(claim.declared_at[0]),
    }


def erratum_records(claims: Iterable[Claim]) -> list[ErratumRecord]:
    """In the order of the text."""
    records: list[ErratumRecord] = [
        {
            "claim": claim.id,
            "kind": erratum.kind,
            "where": place_record(erratum.where),
            "printed": erratum.printed,
            "repair": erratum.repair,
            "effect": erratum.effect,
            "affects_theorems": erratum.affects_theorems,
        }
        for claim in claims
        for erratum in claim.errata
    ]
    return sorted(records, key=lambda record: record["where"]["line"])


def check_source(check: Check) -> str:
    if check.theorems:
        return ""
    try:
        return textwrap.dedent(inspect.getsource(check.function))
    except (OSError, TypeError):
        return ""


def explanation(suite: Suite, claim: Claim) -> Explanation:
    checks: list[CheckPlan] = [
        {
            "name": check.name,
            "method": check.method,
            "strength": check.strength,
            "scope": check.scope,
            "whole": check.whole,
            "relying_on": list(check.relying_on),
            "parameter": check.parameter,
            "sizes": {p: [n for n in check.sizes_in(p) if n is not None] for p in PROFILES} if check.sizes else {},
        }
        for check in claim.checks
    ]
    checks += [
        {
            "name": name,
            "method": "derived",
            "strength": f"as strong as the weakest of its {name}",
            "scope": f"from its {name}",
            "whole": True,
            "relying_on": list(ids),
            "parameter": None,
            "sizes": {},
        }
        for name, ids in claim.derivations.items()
    ]
    family = [member for member in suite.claims.values() if selects(claim.id, member.id)]
    return {
        **claim_record(suite, claim),
        "line": claim.declared_at[1],
        "used_by": [other.id for other in suite.claims.values() if claim.id in other.premises],
        "related": [member.id for member in family if member.id not in (claim.id, *claim.premises)],
        "checks": checks,
        "errata": erratum_records(family),
    }
