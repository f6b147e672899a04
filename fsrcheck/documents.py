"""Reading stored documents. Each is checked against the type that wrote it, so that nothing later has to."""

import json
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from fsrcheck.errors import UsageError
from fsrcheck.files import read_text

T = TypeVar("T")


def read_json(path: Path) -> Any:
    text = read_text(path)
    if not text.strip():
        raise UsageError(f"{path} is empty")
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        cut_short = text.lstrip()[0] in "{[" and not text.rstrip().endswith("\n}")
        cause = "the JSON is truncated or damaged" if cut_short else "this is not valid JSON"
        raise UsageError(f"{path}, line {error.lineno}: {cause} ({error.msg})") from error
    except (RecursionError, ValueError) as error:
        raise UsageError(f"{path}: the JSON is nested too deeply or has too long a number") from error


def checked(path: Path, document: object, shape: type[T], kind: str) -> T:
    """The document as it is, once it is known to have the shape. Keys that the shape lacks are kept."""
    try:
        msgspec.convert(document, shape)
    except (msgspec.ValidationError, UnicodeError) as error:
        raise UsageError(f"{path} is not {kind}: {error}") from error
    return document  # type: ignore[return-value]


def read_versioned(path: Path, shape: type[T], kind: str, newest: int) -> T:
    document = read_json(path)
    schema = document.get("schema") if isinstance(document, dict) else None
    if type(schema) is not int or schema < 1:
        raise UsageError(f"{path} is not {kind}: it has no schema version")
    if schema > newest:
        raise UsageError(
            f"{path} has schema {schema}, newer than the {newest} that this fsrcheck reads: upgrade it, "
            f"unless the file is not {kind}"
        )
    return checked(path, document, shape, kind)
