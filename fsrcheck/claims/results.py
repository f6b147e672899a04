"""The results of an audit, exactly as they are stored, and what can be read off them."""

from collections.abc import Iterable
from typing import Literal, NotRequired, TypedDict

from fsrcheck.claims.claim import Claim, Profile, Subject
from fsrcheck.claims.drawings import ExhibitResult
from fsrcheck.claims.paper_findings import PaperFindings
from fsrcheck.claims.printed_proofs import ProofRecord
from fsrcheck.claims.records import CheckResult, ClaimResult, PlaceRecord, place_record
from fsrcheck.claims.text import ErratumKind, Severity, default_severity
from fsrcheck.engines.evidence import DefinitionRecord, Outcome
from fsrcheck.trusted import TrustedFiles

SCHEMA = 2
"""Version 2 only added keys. Those are optional here, so that a file of version 1 opens as it is."""


class SubjectRecord(TypedDict):
    title: str
    source: str
    sha256: str
    conventions: list[str]
    argument: str
    note: NotRequired[str]
    beyond: NotRequired[dict[str, str]]
    """The ids of the results that go beyond the text, each with a few words."""


class ErratumRecord(TypedDict):
    claim: str
    kind: ErratumKind
    where: PlaceRecord
    printed: str
    repair: str
    effect: str
    affects_theorems: bool
    severity: NotRequired[Severity]
    status: NotRequired[Literal["open", "resolved"]]
    """In the text that ``--paper`` names. Without that option, every erratum is open."""


class Change(TypedDict):
    id: str
    why: str
    """A line of summary. What changed may follow, old beside new, each excerpt after an empty line."""
    downstream: list[str]
    """The claims that rest on this one, directly or not."""


class Difference(TypedDict):
    schema: int
    compared: int
    regressions: list[Change]
    improvements: list[Change]
    not_run: list[Change]
    audit: NotRequired[str]
    """A digest of what the newer audit asked and found."""


class Results(TypedDict):
    schema: int
    profile: Profile
    seed: int
    versions: dict[str, str]
    subject: SubjectRecord
    proofs: str | None
    """The folder of claims as it was named, or None for the paper's."""
    selection: list[str]
    claims: list[ClaimResult]
    errata: list[ErratumRecord]
    printed_proofs: NotRequired[list[ProofRecord]]
    definitions: NotRequired[dict[str, DefinitionRecord]]
    """All that the checks ask, by name."""
    trusted: NotRequired[list[TrustedFiles]]
    """The files that the verdicts depend on."""
    exhibits: NotRequired[list[ExhibitResult]]
    paper: NotRequired[PaperFindings]
    diff: NotRequired[Difference]


def subject_record(subject: Subject) -> SubjectRecord:
    return {
        "title": subject.title,
        "source": subject.source,
        "sha256": subject.sha256,
        "conventions": list(subject.conventions),
        "argument": subject.argument,
        "note": subject.note,
        "beyond": dict(subject.beyond),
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
            "severity": erratum.severity or default_severity(erratum.kind, erratum.affects_theorems),
            "status": "open",
        }
        for claim in claims
        for erratum in claim.errata
    ]
    return sorted(records, key=lambda record: record["where"]["line"])


def severity(erratum: ErratumRecord) -> Severity:
    return erratum.get("severity") or default_severity(erratum["kind"], erratum["affects_theorems"])


def is_resolved(erratum: ErratumRecord) -> bool:
    return erratum.get("status") == "resolved"


def is_mismatch(claim: ClaimResult) -> bool:
    return claim["verdict"] not in ("unknown", claim["expected"])


def had_outcome(claim: ClaimResult, outcome: Outcome) -> bool:
    return any(check["outcome"] == outcome for check in claim["checks"])


def is_lean_theorem(check: CheckResult) -> bool:
    """Its source is then the statement. Lean's other checks compare definitions."""
    return check["method"] == "lean" and check["strength"] == "all-sizes"


def failures(claims: Iterable[ClaimResult]) -> list[ClaimResult]:
    """The claims with a verdict that was not expected, or a check that raised an error."""
    return [claim for claim in claims if is_mismatch(claim) or had_outcome(claim, "error")]


def unfinished(claims: Iterable[ClaimResult]) -> list[ClaimResult]:
    return [claim for claim in claims if claim["verdict"] == "unknown" or had_outcome(claim, "timeout")]
