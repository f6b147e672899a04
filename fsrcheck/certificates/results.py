"""The results of a recheck, exactly as they are printed and stored."""

from pathlib import Path
from typing import NotRequired, TypedDict

from fsrcheck.certificates.manifest import Omission
from fsrcheck.documents import read_versioned
from fsrcheck.engines.evidence import Answer

SCHEMA = 1


class Problem(TypedDict):
    file: str
    claims: list[str]
    why: str


class Agreement(TypedDict):
    file: str
    claims: list[str]
    answer: Answer
    method: str
    proof: bool
    """Whether cvc5 also checked a complete proof. Only ``unsat`` has proofs."""
    detail: str
    """Why an ``unsat`` has none."""


class Recheck(TypedDict):
    schema: int
    profile: str
    versions: dict[str, str]
    """Those of the audit, and cvc5's."""
    selection: NotRequired[list[str]]
    claims: NotRequired[dict[str, str]]
    """As in the manifest. It is empty if that has no digests."""
    total: int
    checked: int
    proved: int
    failed: list[Problem]
    unchecked: list[Problem]
    not_exported: list[Omission]
    agreed: list[Agreement]


def read_recheck(path: Path) -> Recheck:
    return read_versioned(path, Recheck, "the output of fsrcheck recheck --json", SCHEMA)
