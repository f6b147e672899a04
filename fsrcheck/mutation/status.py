"""From what happened in a trial to the mutant's status. Only a refutation kills."""

from collections.abc import Collection, Iterable, Sequence

from fsrcheck.claims.jobs import Run
from fsrcheck.execution.tasks import Reply
from fsrcheck.mutation.catalogue import Mutant
from fsrcheck.mutation.results import CheckOutcome, MutantResult
from fsrcheck.mutation.trials import Step, Trial


def check_outcomes(runs: Iterable[Run], outcomes: Collection[str]) -> list[CheckOutcome]:
    """One for each claim and outcome."""
    details = {(job["claim"], found["outcome"]): found.get("detail", "") for job, found in runs}
    return [
        {"claim": claim, "outcome": outcome, "detail": detail}
        for (claim, outcome), detail in details.items()
        if outcome in outcomes
    ]


def mutant_result(mutant: Mutant, steps: Sequence[Step], reply: Reply, held: Sequence[str]) -> MutantResult:
    trial: Trial = reply.value if reply.status == "done" else {"evidence": [None] * len(steps), "equivalence": None}
    runs = [(step["job"], found) for step, found in zip(steps, trial["evidence"], strict=True)]
    ran = [(job, found) for job, found in runs if found]
    refuted = {job["claim"] for job, found in ran if found["outcome"] == "refuted"}
    inconclusive = check_outcomes(
        [run for run in ran if run[0]["claim"] not in refuted], ("error", "timeout", "skipped")
    )
    others = {job["claim"] for job, _ in runs} - refuted - {check["claim"] for check in inconclusive}
    cut_short = others & {job["claim"] for job, found in runs if not found}
    result: MutantResult = {
        "name": mutant.name,
        "change": mutant.change,
        "files": list(dict.fromkeys(file for file, _, _ in mutant.edits)),
        "status": "killed" if refuted else "survived",
        "killed_by": [claim for claim in held if claim in refuted],
        "harmless": None,
        "reason": "",
        "passed": [claim for claim in held if claim in others - cut_short],
        "inconclusive": inconclusive,
        "not_tried": [claim for claim in held if claim in cut_short],
    }
    equivalence = trial["equivalence"]
    if refuted:
        return result
    if reply.status != "done":
        result["reason"] = f"the trial did not run: {reply.detail}"
    elif equivalence and equivalence["outcome"] == "holds":
        result.update({"status": "harmless", "harmless": "checked", "reason": equivalence["detail"]})
    elif equivalence:
        cause = f"{equivalence['outcome']} {equivalence.get('detail', '')}".strip()
        result["reason"] = f"not shown to compute the same function: {cause}"
    elif mutant.harmless_because and inconclusive:
        result["reason"] = "said to be harmless, but some checks no longer finish"
    elif mutant.harmless_because:
        result.update({"status": "harmless", "harmless": "reasoned", "reason": mutant.harmless_because})
    return result
