"""A mutation run: find which claims hold on an unpatched copy, then try them on each mutant.

A claim is a candidate if its module imports a patched file, directly or not. The candidates' checks run cheapest first,
with galois and sympy last. They keep running until the mutant is killed or shown to be the same function, so its status
does not depend on the machine's speed unless a check times out. After that only a small budget is spent, and none of it
on galois or sympy.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fsrcheck.cache.sources import Sources
from fsrcheck.claims.claim import Claim, Profile
from fsrcheck.claims.jobs import ENGINE_IMPORTS, Run, check_of, plan
from fsrcheck.claims.loading import Suite, load
from fsrcheck.claims.verdicts import judge
from fsrcheck.definitions.recording import claim_digests
from fsrcheck.execution.tasks import Executor, Folder, Task
from fsrcheck.mutation.catalogue import Catalogue, Mutant, read_catalogue
from fsrcheck.mutation.copies import Tree, scratch_folder
from fsrcheck.mutation.results import SCHEMA, ExcludedClaims, MutantResult, MutationResults
from fsrcheck.mutation.status import check_outcomes, mutant_result
from fsrcheck.mutation.trials import Step, is_slow_to_start
from fsrcheck.progress import Progress, no_progress

PROFILE: Profile = "quick"
_CHEAP_SECONDS = 0.05
_UNAFFECTED_METHODS = {"lean"}
"""These do not run the Python that a mutant patches."""


@dataclass(frozen=True)
class Request:
    selection: Sequence[str]
    proofs: Path | None
    timeout: float
    budget: float | None
    """Seconds for each mutant, beyond which no more claims are tried once its status is settled."""


def mutate(request: Request, executor: Executor, progress: Progress = no_progress) -> MutationResults:
    suite = load(request.proofs)
    digests = claim_digests(suite)
    catalogue = read_catalogue(suite)
    mutants = catalogue.select(request.selection)
    excluded = _excluded(suite, catalogue)
    exposed = _exposed(suite, mutants, {claim for group in excluded for claim in group["claims"]})
    candidates = set().union(*exposed.values())
    claims = suite.with_needs(suite.claims[claim] for claim in candidates)
    finished: dict[int, MutantResult] = {}
    with scratch_folder() as scratch:
        common = {"folder": str(suite.folder), "scratch": str(scratch), "timeout": request.timeout}
        folders = (Folder(str(suite.folder), "source"), Folder(str(scratch), "scratch"))

        def task(name: str, **arguments: object) -> Task:
            return Task(f"fsrcheck.mutation.trials:{name}", common | arguments, folders=folders)

        progress(0, len(mutants), "checking the unpatched copy")
        runs = _run_original(suite, claims, task, executor)
        verdicts = {result["id"]: result["verdict"] for result in judge(suite, claims, runs)}
        held = [claim for claim, verdict in verdicts.items() if verdict == "holds" and claim in candidates]
        steps = _cheapest_first(suite, [run for run in runs if run[0]["claim"] in held])
        plans = [[step for step in steps if step["job"]["claim"] in exposed[mutant.name]] for mutant in mutants]
        tasks = [
            task("run_mutant", steps=own, edits=mutant.edits, same_function=mutant.same_function, budget=request.budget)
            for mutant, own in zip(mutants, plans, strict=True)
        ]
        with closing(executor.run(tasks)) as replies:
            for index, reply in replies:
                finished[index] = mutant_result(mutants[index], plans[index], reply, held)
                progress(len(finished), len(mutants), mutants[index].name)
    return {
        "schema": SCHEMA,
        "profile": PROFILE,
        "claims": digests,
        "held": held,
        "not_held": check_outcomes(
            [run for run in runs if run[0]["claim"] in candidates], ("refuted", "error", "timeout")
        ),
        "cannot_kill": excluded,
        "mutants": [finished[index] for index in range(len(mutants))],
    }


def _excluded(suite: Suite, catalogue: Catalogue) -> list[ExcludedClaims]:
    groups = [(rule.reason, list(filter(rule.covers, suite.claims))) for rule in catalogue.exclusions]
    refuted = [claim.id for claim in suite.claims.values() if claim.expect == "refuted"]
    return [
        {"reason": reason, "claims": ids} for reason, ids in [*groups, ("are expected to be refuted", refuted)] if ids
    ]


def _exposed(suite: Suite, mutants: Sequence[Mutant], excluded: set[str]) -> dict[str, set[str]]:
    """For each mutant, the claims that may kill and whose source imports a file that it patches."""
    tree = Tree(suite.folder)
    imported = Sources(suite.folder).named_closure
    sources = {
        claim.id: imported([claim.declared_at[0], *(Path(check.function.__code__.co_filename) for check in checks)])
        for claim in suite.claims.values()
        if claim.id not in excluded
        and (checks := [check for check in claim.checks if check.method not in _UNAFFECTED_METHODS])
    }
    touched = {mutant.name: {tree.locate(file) for file, _, _ in mutant.edits} for mutant in mutants}
    return {name: {claim for claim in sources if sources[claim] & files} for name, files in touched.items()}


def _run_original(suite: Suite, claims: Sequence[Claim], task: Callable[..., Task], executor: Executor) -> list[Run]:
    """A task for each method, so that each library is imported once."""
    by_method: defaultdict[str, list[Step]] = defaultdict(list)
    for job in plan(claims, PROFILE, seed=0):
        method = check_of(suite, job).method
        if method not in _UNAFFECTED_METHODS:
            by_method[method].append({"job": job, "imports": list(ENGINE_IMPORTS[method])})
    groups = list(by_method.values())
    tasks = [task("run_original", steps=steps) for steps in groups]
    runs: dict[int, list[Run]] = {}
    with closing(executor.run(tasks)) as replies:
        for index, reply in replies:
            jobs = [step["job"] for step in groups[index]]
            failed: list[Any] = [{"outcome": reply.status, "detail": reply.detail}] * len(jobs)
            runs[index] = list(zip(jobs, reply.value if reply.status == "done" else failed, strict=True))
    return [run for index in sorted(runs) for run in runs[index]]


def _cheapest_first(suite: Suite, runs: Sequence[Run]) -> list[Step]:
    """A check at a size where it was vacuous stays in: a mutant may meet its premise."""
    timed: list[tuple[Step, float]] = [
        ({"job": job, "imports": list(ENGINE_IMPORTS[check_of(suite, job).method])}, evidence.get("seconds", 0))
        for job, evidence in runs
        if evidence["outcome"] in ("holds", "vacuous")
    ]

    def cost(entry: tuple[Step, float]) -> tuple[bool, bool, bool, float]:
        step, seconds = entry
        check = check_of(suite, step["job"])
        costly = seconds > _CHEAP_SECONDS or check.method == "hypothesis"
        # Above its least size, a check may look cheap only because another one built the model that they share.
        return is_slow_to_start(step), costly, step["job"]["size"] != check.sizes_in(PROFILE)[0], seconds

    return [step for step, _ in sorted(timed, key=cost)]
