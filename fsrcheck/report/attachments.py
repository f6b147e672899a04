"""Why mutants, a recheck or a diff cannot belong to an audit. A file without digests is checked on what it has.

Mutants must come from the same claims: their ids, their statements and what their checks ask. A recheck must also have
the same profile, and a diff an audit with the same claims and outcomes as its newer side. A claim that only one side
selected is not compared, but the two must share a claim.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from fsrcheck.audit.outcomes import outcome_digest
from fsrcheck.certificates.results import Recheck
from fsrcheck.claims.loading import is_selected
from fsrcheck.claims.results import Difference, Results
from fsrcheck.definitions.recording import stored_digests
from fsrcheck.mutation.results import MutationResults


def mutation_mismatches(results: Results, mutants: MutationResults) -> Iterator[str]:
    """Mutants are always tried at the quick sizes, so the profile does not matter."""
    named = [
        *mutants["held"],
        *(check["claim"] for check in mutants["not_held"]),
        *(claim for group in mutants["cannot_kill"] for claim in group["claims"]),
    ]
    yield from _claim_mismatches(results, named, mutants.get("claims"), selection=())


def recheck_mismatches(results: Results, recheck: Recheck) -> Iterator[str]:
    named = [
        *(claim for agreement in recheck["agreed"] for claim in agreement["claims"]),
        *(claim for problem in (*recheck["failed"], *recheck["unchecked"]) for claim in problem["claims"]),
        *(omission["claim"] for omission in recheck["not_exported"]),
    ]
    yield from _claim_mismatches(results, named, recheck.get("claims"), recheck.get("selection", ()))
    if recheck["profile"] != results["profile"]:
        yield f"its questions are those of the {recheck['profile']} profile, and the audit is {results['profile']}"
    for claim in results["claims"]:
        if claim["id"] in named and not any(check["method"] == "z3" for check in claim["checks"]):
            yield f"it has questions of {claim['id']}, which asked Z3 nothing in the audit"


def difference_mismatches(results: Results, difference: Difference) -> Iterator[str]:
    if "audit" in difference:
        if difference["audit"] != outcome_digest(results):
            yield "its newer side is an audit with other claims or outcomes"
        return
    verdicts = {claim["id"]: claim["verdict"] for claim in results["claims"]}
    changes = [*difference["regressions"], *difference["improvements"], *difference["not_run"]]
    vanished = {change["id"] for change in changes if change["why"] == "the claim vanished"}
    for change in changes:
        verdict = verdicts.get(change["id"])
        said = re.search(r"the verdict changed from \w+ to (\w+)", change["why"])
        if verdict and change["id"] in vanished:
            yield f"it says that {change['id']} vanished, but the audit has it"
        elif not verdict and change["id"] not in vanished:
            yield f"it has the claim {change['id']}, which the audit lacks"
        elif said and said[1] != verdict:
            yield f"it gives {change['id']} the verdict {said[1]}, and the audit gives it {verdict}"
    if difference["compared"] > len(verdicts) + len(vanished):
        yield f"it compares {difference['compared']} claims, and the audit has {len(verdicts)}"


def _claim_mismatches(
    results: Results, named: Collection[str], digests: Mapping[str, str] | None, selection: Sequence[str]
) -> Iterator[str]:
    """Either side may have left claims out by its selection. Apart from that, they must have the same."""
    ids, audited = [claim["id"] for claim in results["claims"]], stored_digests(results)
    theirs = dict.fromkeys([*named, *(digests or ())])
    for id_ in theirs:
        if id_ not in ids and is_selected(results["selection"], id_):
            yield f"it has the claim {id_}, which the audit lacks"
    if theirs and theirs.keys().isdisjoint(ids):
        yield "they have no claim in common"
    for id_ in ids if digests else ():
        if id_ not in theirs and is_selected(selection, id_):
            yield f"the audit has the claim {id_}, which it lacks"
    for id_, digest in (digests or {}).items():
        if audited.get(id_, digest) != digest:
            yield f"it was made from another statement or other checks of {id_}"
