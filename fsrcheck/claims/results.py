"""The results of an audit, exactly as they are stored, and what can be read off them."""

from collections.abc import Iterable, Sequence
from typing import Literal, NotRequired, TypedDict

from fsrcheck.claims.claim import ErratumKind, Expectation, Profile, Strength
from fsrcheck.claims.drawings import ExhibitResult
from fsrcheck.claims.paper_findings import PaperFindings
from fsrcheck.engines.evidence import DefinitionRecord, Outcome, Witness

SCHEMA = 2
"""Version 2 only added keys. Those are optional here, so that a file of version 1 opens as it is."""

Verdict = Literal["holds", "refuted", "assumed", "unknown"]
Coverage = dict[str, list[int]]
"""The sizes that are covered, by the name of their parameter."""


class PlaceRecord(TypedDict):
    name: str
    section: str
    line: int
    end_line: int | None
    label: str | None


class SubjectRecord(TypedDict):
    title: str
    source: str
    sha256: str
    conventions: list[str]
    argument: str


class Declared(TypedDict):
    """What a check says of itself, before the claims that it relies on are counted in."""

    strength: Strength
    whole: bool


class CheckResult(TypedDict):
    """A check has one of these for each outcome that it had at some size."""

    name: str
    method: str
    outcome: Outcome
    strength: Strength
    scope: str
    parameter: str | None
    sizes: list[int]
    whole: bool
    relying_on: list[str]
    vacuous_sizes: list[int]
    examples: int
    """How many Hypothesis was asked for at each size; 0 for the other methods."""
    cases: int
    cached: bool
    seconds: float
    witness: Witness | None
    detail: str
    missing_tool: str | None
    """The optional tool for want of which it was skipped."""
    source: str
    declared: NotRequired[Declared]
    cases_by_size: NotRequired[list[int]]
    """In the order of ``sizes``."""
    asks: NotRequired[list[str]]
    """The definitions that it starts from: its function and its data files, or its theorems."""


class ClaimRecord(TypedDict):
    """What is known of a claim without running it."""

    id: str
    statement: str
    where: PlaceRecord | None
    uses: list[str]
    parts: list[str]
    expected: Expectation
    headline: bool
    file: str
    digest: NotRequired[str]
    """Of what it asks, in any profile. It leaves out Lean's definitions."""


class ClaimResult(ClaimRecord):
    verdict: Verdict
    strength: Strength | None
    coverage: Coverage
    assumes: list[str]
    checks: list[CheckResult]


class ErratumRecord(TypedDict):
    claim: str
    kind: ErratumKind
    where: PlaceRecord
    printed: str
    repair: str
    effect: str
    affects_theorems: bool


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
    definitions: NotRequired[dict[str, DefinitionRecord]]
    """All that the checks ask, by name."""
    exhibits: NotRequired[list[ExhibitResult]]
    paper: NotRequired[PaperFindings]
    diff: NotRequired[Difference]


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


def describe_sizes(parameter: str, sizes: Sequence[int]) -> str:
    """``ell in {1, 3, 9}``, or ``width in {1, …, 12}`` for a long run."""
    is_run = len(sizes) > 4 and sizes[-1] - sizes[0] == len(sizes) - 1
    listed = f"{sizes[0]}, …, {sizes[-1]}" if is_run else ", ".join(map(str, sizes))
    return f"{parameter} in {{{listed}}}"


def describe_coverage(coverage: Coverage) -> str:
    return ", ".join(describe_sizes(parameter, sizes) for parameter, sizes in coverage.items())
