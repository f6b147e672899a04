"""From the evidence of jobs to the verdicts of claims.

Any refuting check refutes. Otherwise a check of the whole statement must hold, or the verdict is unknown.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from graphlib import TopologicalSorter

from fsrcheck.claims.agreement import with_disputes
from fsrcheck.claims.claim import STRENGTHS, Check, Claim, Strength
from fsrcheck.claims.jobs import Run
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.records import (
    CheckResult,
    ClaimResult,
    Coverage,
    Verdict,
    check_source,
    claim_record,
    describe_coverage,
    describe_sizes,
)
from fsrcheck.claims.step_order import in_printed_order
from fsrcheck.engines.evidence import Outcome
from fsrcheck.engines.slips.unknowns import has_fixed_width


@dataclass(frozen=True)
class _Guarantee:
    """How far a statement is established, and on what assumptions."""

    strength: Strength
    coverage: Coverage = field(default_factory=dict)
    assumes: frozenset[str] = frozenset()


def judge(suite: Suite, claims: Sequence[Claim], runs: Iterable[Run]) -> list[ClaimResult]:
    """``claims`` must include all that they need, as ``Suite.select`` sees to."""
    runs_of: dict[tuple[str, str], list[Run]] = defaultdict(list)
    for job, evidence in sorted(
        in_printed_order(suite, with_disputes(suite, runs)), key=lambda run: run[0]["size"] or 0
    ):
        runs_of[job["claim"], job["check"]].append((job, evidence))
    judged: dict[str, ClaimResult] = {}
    for claim_id in TopologicalSorter({claim.id: claim.needs for claim in claims}).static_order():
        claim = suite.claims[claim_id]
        findings = [
            _finding(check, outcome, group, judged)
            for check in claim.checks
            for outcome, group in _by_outcome(runs_of[claim_id, check.name]).items()
        ]
        findings += [_derivation(name, ids, judged) for name, ids in claim.derivations.items()]
        judged[claim_id] = _result(suite, claim, findings)
    return [judged[claim.id] for claim in claims]


def _result(suite: Suite, claim: Claim, findings: Sequence[tuple[CheckResult, _Guarantee | None]]) -> ClaimResult:
    checks = [check for check, _ in findings]
    guarantees = [guarantee for check, guarantee in findings if guarantee and check["whole"]]
    # Once Lean has tried to prove an assumed claim, a failure does not fall back on the assumption.
    tried = any(check["whole"] and not check["missing_tool"] for check in checks)
    expected = "holds" if claim.expect == "assumed" and tried else claim.expect
    verdict: Verdict = "holds" if guarantees else "assumed" if expected == "assumed" else "unknown"
    if any(check["outcome"] == "refuted" for check in checks):
        verdict = "refuted"
    best = _best(guarantees) if verdict == "holds" else None
    return {
        **claim_record(suite, claim),
        "expected": expected,
        "verdict": verdict,
        "strength": best.strength if best else None,
        "coverage": best.coverage if best else {},
        "assumes": sorted(best.assumes) if best else [],
        "checks": checks,
    }


def _by_outcome(runs: Sequence[Run]) -> dict[Outcome, list[Run]]:
    """A vacuous size goes with those that hold, if there are any."""
    some_hold = any(evidence["outcome"] == "holds" for _, evidence in runs)
    groups: dict[Outcome, list[Run]] = defaultdict(list)
    for job, evidence in runs:
        outcome = evidence["outcome"]
        groups["holds" if outcome == "vacuous" and some_hold else outcome].append((job, evidence))
    return groups


def _finding(
    check: Check, outcome: Outcome, runs: Sequence[Run], judged: Mapping[str, ClaimResult]
) -> tuple[CheckResult, _Guarantee | None]:
    sized = [(job["size"], evidence) for job, evidence in runs if job["size"] is not None]
    sizes = [size for size, _ in sized]
    first_job, first = runs[0]
    witness, detail = first.get("witness"), first.get("detail", "")
    if witness is not None and check.parameter:
        witness = {check.parameter: first_job["size"]} | witness
    guarantee: _Guarantee | None = None
    strength = check.strength
    if (outcome, check.method, strength) == ("holds", "z3", "all-sizes") and has_fixed_width(check.function):
        strength, detail = "bounded", "not all-sizes, since its words have a fixed width and no integer is unknown"
    if outcome == "holds" and check.whole:
        supports = [judged[other] for other in check.relying_on]
        if obstacle := _obstacle(supports):
            detail = f"does not cover the statement, since {obstacle}"
        else:
            own = _Guarantee(strength, {check.parameter: sizes} if check.parameter else {})
            guarantee = _weakest([own, *map(_guarantee_of, supports)])
            # The sizes of a support matter only where they are sizes of the same thing.
            guarantee = replace(
                guarantee, coverage={k: v for k, v in guarantee.coverage.items() if check.parameter in (k, None)}
            )
    result: CheckResult = {
        "name": check.name,
        "method": check.method,
        "outcome": outcome,
        "strength": guarantee.strength if guarantee else strength,
        "scope": f"{check.scope}, {describe_sizes(check.parameter, sizes)}" if check.parameter else check.scope,
        "parameter": check.parameter,
        "sizes": sizes,
        "whole": check.whole and (outcome != "holds" or guarantee is not None),
        "relying_on": list(check.relying_on),
        "vacuous_sizes": [size for size, evidence in sized if evidence["outcome"] == "vacuous"],
        "examples": first_job["examples"],
        "cases": sum(evidence.get("cases", 0) for _, evidence in runs),
        "cached": any(evidence.get("cached", False) for _, evidence in runs),
        "seconds": round(sum(evidence.get("seconds", 0) for _, evidence in runs), 3),
        "witness": witness,
        "detail": detail,
        "missing_tool": first.get("missing_tool"),
        "source": first.get("source") or check_source(check),
        "declared": {"strength": check.strength, "whole": check.whole},
        "cases_by_size": [evidence.get("cases", 0) for _, evidence in sized],
    }
    return result, guarantee


def _derivation(
    name: str, ids: Sequence[str], judged: Mapping[str, ClaimResult]
) -> tuple[CheckResult, _Guarantee | None]:
    premises = [judged[claim_id] for claim_id in ids]
    obstacle = _obstacle(premises)
    if all(premise["verdict"] == "assumed" for premise in premises):
        obstacle = "every premise is assumed"
    guarantee = None if obstacle else _weakest([_guarantee_of(premise) for premise in premises])
    coverage = guarantee.coverage if guarantee else {}
    parameter = next(iter(coverage), None)
    result: CheckResult = {
        "name": name,
        "method": "derived",
        "outcome": "holds" if guarantee else "skipped",
        "strength": guarantee.strength if guarantee else "sampled",
        "scope": ", ".join([f"from its {name}", *([describe_coverage(coverage)] if coverage else [])]),
        "parameter": parameter,
        "sizes": coverage[parameter] if parameter else [],
        "whole": True,
        "relying_on": list(ids),
        "vacuous_sizes": [],
        "examples": 0,
        "cases": 0,
        "cached": any(check["cached"] for premise in premises for check in premise["checks"]),
        "seconds": 0.0,
        "witness": None,
        "detail": f"does not follow, since {obstacle}" if obstacle else "",
        "missing_tool": None,
        "source": "",
    }
    false_part = next((premise for premise in premises if premise["verdict"] == "refuted"), None)
    if false_part and name == "parts":
        witness = next(check["witness"] for check in false_part["checks"] if check["outcome"] == "refuted")
        result["outcome"], result["detail"] = "refuted", f"its part {false_part['id']} is refuted"
        result["witness"] = {"part": false_part["id"]} | (witness or {})
    return result, guarantee


def _obstacle(premises: Iterable[ClaimResult]) -> str:
    lacking = [premise for premise in premises if premise["verdict"] in ("refuted", "unknown")]
    return " and ".join(f"{premise['id']} is {premise['verdict']}" for premise in lacking)


def _guarantee_of(premise: ClaimResult) -> _Guarantee:
    """An assumption does not weaken what rests on it. It is listed."""
    if premise["strength"] is None:
        return _Guarantee("all-sizes", assumes=frozenset([premise["id"]]))
    return _Guarantee(premise["strength"], premise["coverage"], frozenset(premise["assumes"]))


def _weakest(guarantees: Sequence[_Guarantee]) -> _Guarantee:
    """All are needed: what follows is complete only at the sizes where each is, and a mere sample if there is none."""
    common: Coverage = {}
    for guarantee in guarantees:
        for parameter, sizes in guarantee.coverage.items():
            common[parameter] = [size for size in common.get(parameter, sizes) if size in sizes]
    strength = (
        max((guarantee.strength for guarantee in guarantees), key=STRENGTHS.index)
        if all(common.values())
        else "sampled"
    )
    coverage = {parameter: sizes for parameter, sizes in common.items() if sizes}
    return _Guarantee(strength, coverage, frozenset().union(*(guarantee.assumes for guarantee in guarantees)))


def _best(guarantees: Sequence[_Guarantee]) -> _Guarantee:
    """Any one will do: the strongest count, and their sizes add up."""
    strength = min((guarantee.strength for guarantee in guarantees), key=STRENGTHS.index)
    strongest = [guarantee for guarantee in guarantees if guarantee.strength == strength]
    coverage: Coverage = {}
    for guarantee in strongest:
        for parameter, sizes in guarantee.coverage.items():
            coverage[parameter] = sorted({*coverage.get(parameter, []), *sizes})
    return _Guarantee(strength, coverage, frozenset().union(*(guarantee.assumes for guarantee in strongest)))
