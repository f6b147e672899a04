"""Each printed proof as the results store it: its steps, and how much of it they establish."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypedDict

from fsrcheck.claims.jobs import Run
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.records import ClaimResult, PlaceRecord, place_record
from fsrcheck.claims.steps import lines
from fsrcheck.runs import consecutive_runs

Spans = list[list[int]]
"""The first and the last line of each run of lines."""


class ProofRecord(TypedDict):
    claim: str
    where: PlaceRecord
    steps: list[str]
    """In printed order. A step may have a proof of its own."""
    proved: Spans
    """The lines that lie in a step which this audit found to hold for all sizes."""
    narrative: Spans
    """The lines that lie in no step, and are marked as asserting nothing."""
    unmarked: Spans
    """The lines that lie in no step, and are not so marked."""
    unused: list[str]
    """The steps that Lean proved, but did not need for the claim."""


def proof_records(suite: Suite, results: Sequence[ClaimResult], runs: Iterable[Run]) -> list[ProofRecord]:
    """In the order of the text."""
    claims, steps = suite.claims, suite.outline.steps
    proofs = {id_: claim.proof for id_, claim in claims.items() if claim.proof}
    for_all_sizes = {result["id"] for result in results if result["strength"] == "all-sizes"}
    rests_on: dict[str, set[str]] = defaultdict(set)
    for job, evidence in runs:
        if "rests_on" in evidence:
            rests_on[job["claim"]].update(evidence["rests_on"])

    def lines_of(ids: Iterable[str]) -> set[int]:
        return {line for id_ in ids if (where := claims[id_].where) for line in lines(where)}

    def is_unused(step: str, owner: str) -> bool:
        users = [id_ for id_ in suite.outline.concluding(owner) if id_ in rests_on]
        theorems = {name for check in claims[step].checks for name in check.theorems}
        return bool(users) and step in rests_on and all(theorems.isdisjoint(rests_on[user]) for user in users)

    records: list[ProofRecord] = []
    for owner in (result["id"] for result in results):
        if proof := proofs.get(owner):
            whole = set(lines(proof.where))
            within = {id_: other for id_, other in proofs.items() if whole.issuperset(lines(other.where))}
            nested = [step for id_ in within for step in steps[id_]]
            marked = {line for each in within.values() for a, b in each.narrative for line in range(a, b + 1)}
            outside = whole - lines_of(nested)
            records.append(
                {
                    "claim": owner,
                    "where": place_record(proof.where),
                    "steps": steps[owner],
                    "proved": _spans(whole & lines_of(for_all_sizes.intersection(nested))),
                    "narrative": _spans(outside & marked),
                    "unmarked": _spans(outside - marked),
                    "unused": [step for step in steps[owner] if is_unused(step, owner)],
                }
            )
    return sorted(records, key=lambda record: record["where"]["line"])


def proved_lines(proofs: Iterable[ProofRecord]) -> tuple[int, int]:
    """How many lines of these proofs lie in a step that holds for all sizes, and how many there are."""
    proved, every = set[int](), set[int]()
    for proof in proofs:
        every.update(range(proof["where"]["line"], (proof["where"]["end_line"] or proof["where"]["line"]) + 1))
        proved.update(line for first, last in proof["proved"] for line in range(first, last + 1))
    return len(proved), len(every)


def _spans(numbers: Iterable[int]) -> Spans:
    return [[run[0], run[-1]] for run in consecutive_runs(numbers)]
