"""The two kinds of Lean check: a theorem is proved, or the definitions agree with Python's.

Neither refutes a claim. A proof that fails, or definitions that differ, are faults of the check.
"""

import json
from collections.abc import Callable, Sequence
from pathlib import Path

from fsrcheck.engines import enumeration
from fsrcheck.engines.evidence import Evidence
from fsrcheck.engines.lean.development import BrokenImport, Development, Workspace
from fsrcheck.engines.lean.errors import LeanError, LeanMissing, LeanTimeout
from fsrcheck.engines.obligation import Obligations


def decide(
    claims: Path, theorems: Sequence[str], comparison: Callable[[Development], Obligations], workspace: Workspace
) -> Evidence:
    """A check that names no theorem is a comparison."""
    try:
        development = Development(claims, workspace)
        evidence = _proved(theorems, development) if theorems else _agree(comparison, development)
    except LeanMissing as missing:
        return {"outcome": "skipped", "missing_tool": "Lean", "detail": str(missing)}
    except BrokenImport as error:
        return {"outcome": "error", "detail": str(error), "definitions": {}}
    except LeanError as error:
        return {"outcome": "timeout" if isinstance(error, LeanTimeout) else "error", "detail": str(error)}
    evidence["versions"] = {"lean": development.version}
    if development.cached:
        evidence["cached"] = True
    return evidence


def _proved(names: Sequence[str], development: Development) -> Evidence:
    theorems = [development.theorem(name) for name in names]
    for name, theorem in zip(names, theorems, strict=True):
        if axioms := theorem["axioms"]:
            fault = "a sorry" if "sorryAx" in axioms else f"the axiom {axioms[0]}"
            return {"outcome": "error", "detail": f"the proof of {name} rests on {fault}"}
    return {
        "outcome": "holds",
        "cases": len(theorems),
        "source": "\n\n".join(theorem["source"] for theorem in theorems),
        "definitions": {name: entry for theorem in theorems for name, entry in theorem["definitions"].items()},
        "rests_on": sorted({name for theorem in theorems for name in theorem["rests_on"]}),
    }


def _agree(comparison: Callable[[Development], Obligations], development: Development) -> Evidence:
    evidence = enumeration.decide(comparison(development))
    if development.evaluated is None and evidence["outcome"] != "vacuous":
        raise LeanError("the comparison has asked Lean nothing: it must call evaluate")
    if evidence["outcome"] == "refuted":
        case = json.dumps(evidence["witness"], ensure_ascii=False)
        evidence = {"outcome": "error", "detail": f"the Lean definitions differ from Python's at {case[:300]}"}
    evidence["definitions"] = development.evaluated or {}
    return evidence
