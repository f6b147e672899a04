"""All that ``explain`` says of a claim, as plain data. Nothing is run."""

from typing import TypedDict

from fsrcheck.claims.claim import PROFILES, Claim
from fsrcheck.claims.loading import Suite, selects
from fsrcheck.claims.records import ClaimRecord, claim_record
from fsrcheck.claims.results import ErratumRecord, erratum_records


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
