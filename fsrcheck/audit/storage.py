"""Reading stored documents. Each is checked against the type that wrote it, so that nothing later has to."""

import json
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from fsrcheck.audit.comparing import DIFFERENCE_SCHEMA
from fsrcheck.audit.drawings import faults
from fsrcheck.audit.results import SCHEMA, Difference, Results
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
        raise UsageError(f"{path} has schema {schema}, newer than the {newest} that this fsrcheck reads: upgrade it")
    return checked(path, document, shape, kind)


def read_results(path: Path) -> Results:
    """A folder stands for the results.json in it."""
    path = path / "results.json" if path.is_dir() else path
    results = read_versioned(path, Results, "a results file of fsrcheck", SCHEMA)
    ids = {claim["id"] for claim in results["claims"]}
    if not ids or len(ids) < len(results["claims"]):
        raise UsageError(f"{path} is damaged: it must list at least one claim, and each only once")
    for exhibit in results.get("exhibits", []):
        stray = None if exhibit["claim"] in ids else f"its claim {exhibit['claim']!r} is not listed"
        if fault := stray or next(faults(exhibit["drawing"]), None):
            raise UsageError(f"{path} is damaged: exhibit {exhibit['name']!r}: {fault}")
    return results


def read_difference(path: Path) -> Difference:
    return read_versioned(path, Difference, "the output of fsrcheck diff --json", DIFFERENCE_SCHEMA)


def results_schema() -> dict[str, Any]:
    """The JSON Schema of a results file."""
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **msgspec.json.schema(Results)}
