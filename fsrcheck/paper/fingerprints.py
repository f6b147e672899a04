"""The file in a folder of claims that remembers what the paper said: hashes, never text."""

from pathlib import Path
from typing import Literal, NotRequired, TypedDict

from fsrcheck.audit.storage import read_versioned
from fsrcheck.files import write_json
from fsrcheck.paper.passages import Passage

FILE_NAME = "fingerprints.json"
SCHEMA = 1


class Mark(TypedDict):
    """A statement, algorithm or figure (a block), or a stretch of text. It is found by label or else by passage."""

    kind: Literal["block", "text"]
    digest: str
    label: NotRequired[str]
    passage: NotRequired[Passage]
    proofs: NotRequired[str]
    gone: NotRequired[bool]
    """Whether its removal has been accepted."""


class ClaimRecord(TypedDict):
    place: str
    """The place that the marks were taken from. A claim that is given another place needs new marks."""
    marks: list[Mark]


class Fingerprints(TypedDict):
    schema: int
    claims: dict[str, ClaimRecord]
    errata: dict[str, list[Mark]]
    acknowledged: list[str]
    """The digests of the statements that are accepted without a claim."""


def read_fingerprints(folder: Path) -> Fingerprints:
    path = folder / FILE_NAME
    if not path.exists():
        return {"schema": SCHEMA, "claims": {}, "errata": {}, "acknowledged": []}
    return read_versioned(path, Fingerprints, "a file of fingerprints", SCHEMA)


def write_fingerprints(folder: Path, fingerprints: Fingerprints) -> None:
    write_json(folder / FILE_NAME, fingerprints)
