"""Reading the results of an audit, and a comparison of two."""

from pathlib import Path
from typing import Any

import msgspec

from fsrcheck.audit.comparing import DIFFERENCE_SCHEMA
from fsrcheck.claims.drawings import faults
from fsrcheck.claims.results import SCHEMA, Difference, Results
from fsrcheck.documents import read_versioned
from fsrcheck.errors import UsageError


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
