"""The two kinds of Lean check: a theorem is proved, or the definitions agree with Python's.

Neither refutes a claim. A proof that fails, or definitions that differ, are faults of the check.
"""

import json
from collections.abc import Callable, Sequence
from pathlib import Path

from fsrcheck.engines import enumeration
from fsrcheck.engines.evidence import Evidence
from fsrcheck.engines.lean.development import Build, Development, Workspace, built, private_workspace
from fsrcheck.engines.lean.project import LeanError, LeanMissing
from fsrcheck.engines.obligation import Obligations

STANDARD_AXIOMS = frozenset({"propext", "Classical.choice", "Quot.sound"})


def decide(
    claims: Path,
    theorems: Sequence[str],
    comparison: Callable[[Development], Obligations],
    *,
    every_theorem: Sequence[str],
    workspace: Workspace | None,
) -> Evidence:
    """A check that names no theorem is a comparison."""
    workspace = workspace or private_workspace()
    try:
        development, build = built(claims, every_theorem, workspace)
        evidence = _proved(theorems, build) if theorems else _agree(comparison(development))
    except LeanMissing as missing:
        return {"outcome": "skipped", "missing_tool": "Lean", "detail": str(missing)}
    except LeanError as error:
        return {"outcome": "error", "detail": str(error)}
    evidence["versions"] = {"lean": build["version"]}
    if theorems and build["run"] != workspace["run"]:
        evidence["cached"] = True
    return evidence


def _proved(theorems: Sequence[str], build: Build) -> Evidence:
    for name in theorems:
        if name not in build["theorems"]:
            return {"outcome": "error", "detail": f"the Lean development has no theorem {name}"}
        if extra := sorted(set(build["theorems"][name]["axioms"]) - STANDARD_AXIOMS):
            fault = "a sorry" if "sorryAx" in extra else f"the axiom {extra[0]}"
            return {"outcome": "error", "detail": f"the proof of {name} rests on {fault}"}
    statements = [build["theorems"][name]["statement"] for name in theorems]
    return {"outcome": "holds", "cases": len(theorems), "source": "\n\n".join(statements)}


def _agree(obligations: Obligations) -> Evidence:
    evidence = enumeration.decide(obligations)
    if evidence["outcome"] != "refuted":
        return evidence
    case = json.dumps(evidence["witness"], ensure_ascii=False)
    return {"outcome": "error", "detail": f"the Lean definitions differ from Python's at {case[:300]}"}
