"""The manifest of a folder of certificates: what each file must hash to, its answer, and the checks that asked it."""

import re
from pathlib import Path
from typing import NotRequired, TypedDict

from fsrcheck.documents import read_versioned
from fsrcheck.engines.evidence import Answer, Purpose
from fsrcheck.errors import UsageError

SCHEMA = 1
MANIFEST = "manifest.json"


class Origin(TypedDict):
    """A check at one size."""

    claim: str
    check: str
    size: int | None


class Use(Origin):
    purpose: Purpose


class Certificate(TypedDict):
    file: str
    sha256: str
    expected: Answer
    asked_by: list[Use]


class Omission(Origin):
    why: str


class Manifest(TypedDict):
    schema: int
    profile: str
    versions: dict[str, str]
    selection: list[str]
    claims: NotRequired[dict[str, str]]
    """The digest of each claim of the audit."""
    certificates: list[Certificate]
    not_exported: list[Omission]


def read_manifest(directory: Path) -> Manifest:
    """Its files are distinct and lie directly in the folder, so it is safe to read or remove them."""
    path = directory / MANIFEST
    manifest = read_versioned(path, Manifest, "a manifest of certificates", SCHEMA)
    seen: set[str] = set()
    for certificate in manifest["certificates"]:
        name = certificate["file"]
        if not re.fullmatch(r"\w[\w.-]{0,200}\.smt2", name, re.ASCII):
            raise UsageError(f"{path} lists {name!r}, which is not the name of an .smt2 file in the same folder")
        if (directory / name).is_symlink():
            raise UsageError(f"{path} lists {name}, which is a link and could lead out of the folder")
        if name in seen:
            raise UsageError(f"{path} lists {name} twice")
        if not re.fullmatch(r"[0-9a-f]{64}", certificate["sha256"]):
            raise UsageError(f"{path}: the sha256 of {name} is not 64 lower-case hexadecimal digits")
        seen.add(name)
    return manifest
