"""A claim, its checks and its verdict as plain data, exactly as the results store them."""

import inspect
import textwrap
from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from fsrcheck.claims.claim import Check, Claim, Expectation, Strength
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.text import Place
from fsrcheck.engines.evidence import Outcome, Witness

Verdict = Literal["holds", "refuted", "assumed", "unknown"]


Coverage = dict[str, list[int]]
"""The sizes that are covered, by the name of their parameter."""


class PlaceRecord(TypedDict):
    name: str
    section: str
    line: int
    end_line: int | None
    label: str | None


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
    proved_by: NotRequired[str]
    """The tool without which it is assumed."""
    digest: NotRequired[str]
    """Of what it asks, in any profile. It leaves out Lean's definitions."""


class ClaimResult(ClaimRecord):
    verdict: Verdict
    strength: Strength | None
    coverage: Coverage
    assumes: list[str]
    checks: list[CheckResult]


def place_record(place: Place) -> PlaceRecord:
    return {
        "name": place.name,
        "section": place.section,
        "line": place.line,
        "end_line": place.end_line,
        "label": place.label,
    }


def claim_record(suite: Suite, claim: Claim) -> ClaimRecord:
    record: ClaimRecord = {
        "id": claim.id,
        "statement": claim.statement,
        "where": place_record(claim.where) if claim.where else None,
        "uses": list(claim.premises),
        "parts": list(claim.parts),
        "expected": claim.expect,
        "headline": claim.headline,
        "file": suite.file_name(claim.declared_at[0]),
    }
    if claim.expect == "assumed" and any(check.whole for check in claim.checks):
        record["proved_by"] = "Lean"
    return record


def check_source(check: Check) -> str:
    if check.theorems:
        return ""
    try:
        return textwrap.dedent(inspect.getsource(check.function))
    except (OSError, TypeError):
        return ""


def describe_sizes(parameter: str, sizes: Sequence[int]) -> str:
    """``ell in {1, 3, 9}``, or ``width in {1, …, 12}`` for a long run."""
    is_run = len(sizes) > 4 and sizes[-1] - sizes[0] == len(sizes) - 1
    listed = f"{sizes[0]}, …, {sizes[-1]}" if is_run else ", ".join(map(str, sizes))
    return f"{parameter} in {{{listed}}}"


def describe_coverage(coverage: Coverage) -> str:
    return ", ".join(describe_sizes(parameter, sizes) for parameter, sizes in coverage.items())
