"""A job is one check at one size, or one exhibit. It is plain data, so that any process can run it."""

import time
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, NotRequired, TypedDict

from fsrcheck.claims.claim import PROFILES, Check, Claim, Exhibit, Profile
from fsrcheck.claims.loading import Suite, describe_failure, load
from fsrcheck.engines import enumeration
from fsrcheck.engines.evidence import Evidence

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Workspace

ENGINE_IMPORTS: dict[str, tuple[str, ...]] = {
    "z3": ("fsrcheck.engines.smt",),
    "sympy": ("fsrcheck.engines.algebra",),
    "galois": ("galois",),
    "enumeration": (),
    "hypothesis": ("fsrcheck.engines.fuzzing",),
    "lean": (),
}
"""What each method is slow to import. That time does not count against a check."""
_SHARE_OF_EXAMPLES: dict[Profile, float] = {"quick": 0.2, "standard": 1, "deep": 5}


class Job(TypedDict):
    claim: str
    check: str
    size: int | None
    examples: int
    seed: int
    exhibit: NotRequired[bool]
    """Whether ``check`` names an exhibit."""
    workspace: NotRequired["Workspace"]
    """Where Lean builds. The outcome does not depend on it."""


Run = tuple[Job, Evidence]


def plan(claims: Iterable[Claim], profile: Profile, seed: int) -> list[Job]:
    """Those that are likely to cost most come first, so that no worker starts a long one as the others finish."""
    runs = [(claim, check, size) for claim in claims for check in claim.checks for size in check.sizes_in(profile)]
    return [
        {
            "claim": claim.id,
            "check": check.name,
            "size": size,
            "examples": max(1, round(check.examples * _SHARE_OF_EXAMPLES[profile])) if check.examples else 0,
            "seed": seed if check.examples else 0,
        }
        for claim, check, size in sorted(runs, key=lambda run: _likely_cost(run[1], run[2], profile), reverse=True)
    ]


def _likely_cost(check: Check, size: int | None, profile: Profile) -> tuple[bool, bool, int, int, bool]:
    """Read from the sizes that the check declares: a size is kept out of the quicker profiles because it is slow.

    Lean goes before all else, since its checks wait for one another. Its comparisons use one core and so run beside
    the other methods; its theorems follow, and use every core. Hypothesis tries more examples in each profile.
    """
    sizes = check.sizes_in(profile)
    first = next(name for name in PROFILES if size in check.sizes_in(name))
    larger = len(sizes) - 1 - sizes.index(size)
    level = PROFILES.index(profile if check.examples and not larger else first)
    is_lean = check.method == "lean"
    return is_lean, is_lean and not check.theorems, level, -larger, size is not None


def check_of(suite: Suite, job: Job) -> Check:
    return next(check for check in suite.claims[job["claim"]].checks if check.name == job["check"])


def plan_exhibits(claims: Iterable[Claim]) -> list[Job]:
    return [
        {"claim": claim.id, "check": exhibit.name, "size": None, "examples": 0, "seed": 0, "exhibit": True}
        for claim in claims
        for exhibit in claim.exhibits
    ]


def exhibit_of(suite: Suite, job: Job) -> Exhibit:
    return next(exhibit for exhibit in suite.claims[job["claim"]].exhibits if exhibit.name == job["check"])


def modules_of(suite: Suite, job: Job) -> tuple[Path, ...]:
    return (exhibit_of(suite, job) if "exhibit" in job else check_of(suite, job)).modules


def run_job(folder: str, job: Job) -> Evidence:
    """Runs in the calling process. An exception in the check is an outcome."""
    suite = load(Path(folder))
    started = time.perf_counter()
    evidence: Evidence
    try:
        evidence = _draw(suite, job) if "exhibit" in job else _decide(suite, job)
    except MemoryError:
        evidence = {"outcome": "error", "detail": "ran out of memory"}
    except (Exception, SystemExit) as error:
        evidence = {"outcome": "error", "detail": describe_failure(error, suite.folder)}
    evidence["seconds"] = round(time.perf_counter() - started, 3)
    return evidence


def _draw(suite: Suite, job: Job) -> Evidence:
    """Imported here, so that no verdict depends on it."""
    from fsrcheck.claims.exhibiting import draw

    return draw(exhibit_of(suite, job))


def _decide(suite: Suite, job: Job) -> Evidence:
    """The libraries behind the engines are slow to import, so each is loaded when a check first needs it."""
    check = check_of(suite, job)
    function = check.at(job["size"])
    if check.method == "lean":
        from fsrcheck.engines.lean import deciding, development

        every = (name for claim in suite.claims.values() for other in claim.checks for name in other.theorems)
        workspace = job.get("workspace") or development.private_workspace(tuple(every))
        return deciding.decide(suite.folder, check.theorems, function, workspace)
    if check.method == "z3":
        from fsrcheck.engines import smt

        return smt.decide(function(), all_sizes=check.strength == "all-sizes")
    if check.method == "sympy":
        from fsrcheck.engines import algebra

        return algebra.decide(function(), all_sizes=check.strength == "all-sizes")
    if check.method == "hypothesis":
        from fsrcheck.engines import fuzzing

        return fuzzing.decide(function, examples=job["examples"], seed=job["seed"])
    return enumeration.decide(function())
