"""SHA-256 digests, and files that are sealed with one. Stored files hold these digests, so none may be redefined."""

import hashlib
import json
from pathlib import Path
from typing import Any

from fsrcheck.files import write_text


def sha256(content: bytes | str) -> str:
    return hashlib.sha256(
        content.encode(errors="backslashreplace") if isinstance(content, str) else content
    ).hexdigest()


def file_digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def digest(*parts: object) -> str:
    """The digest of plain data: whatever JSON can hold, and bytes."""
    return sha256(json.dumps(parts, sort_keys=True, default=sha256))


def write_sealed(path: Path, value: object) -> None:
    """The seal covers the file's name too, so that one file cannot pass for another."""
    text = json.dumps(value)
    write_text(path, f"{digest(path.name, text)}\n{text}")


def read_sealed(path: Path) -> Any:
    """The value that ``write_sealed`` stored, or None if the file is missing or damaged."""
    try:
        seal, text = path.read_text(encoding="ascii").split("\n")
    except (OSError, ValueError):
        return None
    return json.loads(text) if seal == digest(path.name, text) else None
