"""Two results side by side: what got worse, what got better, and what was not run for want of a tool."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from fsrcheck.audit.comparing_checks import KINDS, CheckComparison, Finding, Kind, strength_findings
from fsrcheck.audit.excerpts import excerpt, join_reason
from fsrcheck.audit.outcomes import outcome_digest
from fsrcheck.claims.claim import Profile
from fsrcheck.claims.loading import is_selected
from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import Change, Difference, Results
from fsrcheck.errors import UsageError
from fsrcheck.graphs import reachable

DIFFERENCE_SCHEMA = 1

_RESTATED = "the statement changed"


def require_comparable(old: Results, profile: Profile, selection: Sequence[str], ids: Iterable[str]) -> None:
    """Refuses to compare a baseline with an audit of this profile and selection, which has these claims."""
    if old["profile"] != profile:
        raise UsageError(
            f"different profiles cannot be compared: the baseline is {old['profile']}, and this is {profile}"
        )
    every_id = [*(claim["id"] for claim in old["claims"]), *ids]
    if not any(is_selected(old["selection"], id_) and is_selected(selection, id_) for id_ in every_id):
        raise UsageError("there is nothing to compare: no claim is selected in both audits")


def compare(old: Results, new: Results, selection: Sequence[str] = ()) -> Difference:
    """Only claims that both audits selected, and that ``selection`` selects, are compared."""
    before = {claim["id"]: claim for claim in old["claims"]}
    after = {claim["id"]: claim for claim in new["claims"]}
    require_comparable(old, new["profile"], new["selection"], after)
    selections = (old["selection"], new["selection"], selection)
    ids = [id_ for id_ in before | after if all(is_selected(patterns, id_) for patterns in selections)]
    if not ids:
        raise UsageError(f"{', '.join(selection)} selects no claim that both audits ran")
    downstream = _dependants([*before.values(), *after.values()], lambda claim: [*claim["uses"], *_relied_on(claim)])
    relying = _dependants(after.values(), _relied_on)
    lacking = {id_ for id_, claim in after.items() if any(check["missing_tool"] for check in claim["checks"])}
    short_of_a_tool = lacking.union(*map(relying, lacking))

    checks = CheckComparison(old, new)
    unproved = {id_ for id_ in lacking & before.keys() if before[id_]["verdict"] == "holds"}

    def findings_of(id_: str) -> list[Finding]:
        return [*_claim_findings(before.get(id_), after.get(id_), checks, id_ in short_of_a_tool, unproved)]

    findings = {id_: findings_of(id_) for id_ in ids}
    for id_, finding in _proof_findings(old, new):
        if id_ in findings and id_ in after:
            findings[id_].append(finding)
    # A premise that is not selected has no entry of its own, so what it lost is charged to the claims that need it.
    for premise in [id_ for id_ in after if id_ in before and id_ not in findings]:
        if users := relying(premise) & findings.keys():
            for kind, why, excerpts in findings_of(premise):
                if kind == "regressions" and why != _RESTATED:
                    for user in users:
                        findings[user].append(Finding(kind, f"in its premise {premise}, {why}", excerpts))
    # What seems gained by a claim that regressed, or by one that rests on it, may be gained by asking less.
    regressed = {id_ for id_ in ids if any(finding.kind == "regressions" for finding in findings[id_])}
    doubtful = regressed.union(*map(relying, regressed))

    difference: Difference = {
        "schema": DIFFERENCE_SCHEMA,
        "compared": len(ids),
        "regressions": [],
        "improvements": [],
        "not_run": [],
        "audit": outcome_digest(new),
    }
    for id_ in ids:
        for kind in KINDS:
            found = [finding for finding in findings[id_] if finding.kind == kind]
            if found and not (kind == "improvements" and id_ in doubtful):
                why = join_reason((finding.why for finding in found), (text for f in found for text in f.excerpts))
                resting = downstream(id_)
                change: Change = {"id": id_, "why": why, "downstream": [c for c in before | after if c in resting]}
                difference[kind].append(change)
    return difference


def _proof_findings(old: Results, new: Results) -> Iterator[tuple[str, Finding]]:
    """A claim that stops being a step is no longer held to the printed order."""
    now = {proof["claim"]: proof for proof in new.get("printed_proofs", [])}
    for was in old.get("printed_proofs", []):
        if not (proof := now.get(was["claim"])):
            yield was["claim"], Finding("regressions", "its printed proof is no longer followed")
        elif [step for step in proof["steps"] if step in was["steps"]] != was["steps"]:
            before, after = (", ".join(each["steps"]) for each in (was, proof))
            yield was["claim"], Finding("regressions", f"the steps of its proof changed from [{before}] to [{after}]")


def _relied_on(claim: ClaimResult) -> list[str]:
    return [other for check in claim["checks"] for other in check["relying_on"]]


def _dependants(
    claims: Iterable[ClaimResult], premises: Callable[[ClaimResult], Iterable[str]]
) -> Callable[[str], set[str]]:
    """For an id, the claims that lead to it through their premises."""
    users = defaultdict(set)
    for claim in claims:
        for premise in premises(claim):
            users[premise].add(claim["id"])
    return lambda start: set(reachable(users[start], users.__getitem__))


def _claim_findings(
    old: ClaimResult | None, new: ClaimResult | None, checks: CheckComparison, short_of_a_tool: bool, unproved: set[str]
) -> Iterator[Finding]:
    if new is None:
        yield Finding("regressions", "the claim vanished")
    elif old is None:
        yield _settled(new, "a new claim")
    else:
        if old["statement"].split() != new["statement"].split():
            was, now = (" ".join(claim["statement"].split()) for claim in (old, new))
            yield Finding("regressions", _RESTATED, [excerpt(f"the statement of {new['id']}", was, now)])
        # If a tool is missing, each check that does not need it is still held to the baseline, here or in a premise.
        loss: Kind = "not_run" if short_of_a_tool else "regressions"
        yield from _verdict_findings(old, new, loss, unproved)
        yield from checks.findings(old, new, loss)


def _verdict_findings(old: ClaimResult, new: ClaimResult, loss: Kind, unproved: set[str]) -> Iterator[Finding]:
    """``unproved`` has the claims that held before, and now lack a tool."""
    change = f"the verdict changed from {old['verdict']} to {new['verdict']}"
    if old["verdict"] == "unknown" != new["verdict"]:
        yield _settled(new, change)
    elif (old["verdict"], new["verdict"]) == ("assumed", "holds"):
        yield Finding("improvements", change)
    elif old["verdict"] != new["verdict"]:
        not_tried = new["verdict"] == "unknown" or (new["verdict"] == "assumed" and "proved_by" in new)
        yield Finding(loss if not_tried else "regressions", change)
    elif old["strength"] and new["strength"]:
        yield from strength_findings("the strength", old["strength"], new["strength"], loss)
        if added := [id_ for id_ in new["assumes"] if id_ not in old["assumes"]]:
            yield Finding(loss if unproved.issuperset(added) else "regressions", f"it now assumes {', '.join(added)}")
        if dropped := [id_ for id_ in old["assumes"] if id_ not in new["assumes"]]:
            yield Finding("improvements", f"it no longer assumes {', '.join(dropped)}")


def _settled(claim: ClaimResult, why: str) -> Finding:
    return Finding("regressions", "a new assumption") if claim["verdict"] == "assumed" else Finding("improvements", why)
