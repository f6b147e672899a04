"""What ``fsrcheck mutate --json`` prints."""

from collections import Counter
from pathlib import Path
from typing import Literal, NotRequired, TypedDict

from fsrcheck.documents import read_versioned

SCHEMA = 1
Status = Literal["killed", "survived", "harmless"]


class CheckOutcome(TypedDict):
    """A check that ended without a verdict, or did not hold before any patch."""

    claim: str
    outcome: str
    detail: str


class MutantResult(TypedDict):
    name: str
    change: str
    files: list[str]
    status: Status
    killed_by: list[str]
    harmless: Literal["checked", "reasoned"] | None
    reason: str
    """Why it is harmless, or why that could not be accepted."""
    passed: list[str]
    """The claims whose checks all ran, and did not notice."""
    inconclusive: list[CheckOutcome]
    not_tried: list[str]
    """The other claims that might have noticed. Some of their checks may have run."""


class ExcludedClaims(TypedDict):
    reason: str
    claims: list[str]


class MutationResults(TypedDict):
    schema: int
    profile: str
    claims: NotRequired[dict[str, str]]
    """The digest of each claim in the folder."""
    held: list[str]
    """The claims that held on the unpatched copy, and so could kill."""
    not_held: list[CheckOutcome]
    cannot_kill: list[ExcludedClaims]
    mutants: list[MutantResult]


def tally(results: MutationResults) -> Counter[str]:
    """How many mutants are killed, survived, checked to be harmless, and reasoned to be."""
    return Counter(mutant["harmless"] or mutant["status"] for mutant in results["mutants"])


def read_mutation_results(path: Path) -> MutationResults:
    return read_versioned(path, MutationResults, "the output of fsrcheck mutate --json", SCHEMA)
