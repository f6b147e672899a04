"""Two results side by side: what got worse, what got better, and what was not run for want of a tool."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal

from fsrcheck.audit.claim import STRENGTHS, Profile, Strength
from fsrcheck.audit.loading import is_selected
from fsrcheck.audit.results import CheckResult, ClaimResult, Difference, Results, describe_sizes, is_lean_theorem
from fsrcheck.errors import UsageError

DIFFERENCE_SCHEMA = 1

_Kind = Literal["regressions", "improvements", "not_run"]
_Finding = tuple[_Kind, str]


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
    downstream = _reachable([*before.values(), *after.values()], lambda claim: [*claim["uses"], *_relied_on(claim)])
    relying = _reachable(after.values(), _relied_on)
    lacking = {id_ for id_, claim in after.items() if any(check["missing_tool"] for check in claim["checks"])}
    short_of_a_tool = lacking.union(*map(relying, lacking))

    difference: Difference = {
        "schema": DIFFERENCE_SCHEMA,
        "compared": len(ids),
        "regressions": [],
        "improvements": [],
        "not_run": [],
    }
    for id_ in ids:
        reasons: dict[_Kind, list[str]] = defaultdict(list)
        for kind, why in _claim_findings(before.get(id_), after.get(id_), id_ in short_of_a_tool):
            reasons[kind].append(why)
        if "regressions" in reasons:
            reasons.pop("improvements", None)
        for kind, whys in reasons.items():
            affected = [other for other in before | after if other in downstream(id_)]
            difference[kind].append({"id": id_, "why": "; ".join(dict.fromkeys(whys)), "downstream": affected})
    return difference


def _relied_on(claim: ClaimResult) -> list[str]:
    return [other for check in claim["checks"] for other in check["relying_on"]]


def _reachable(
    claims: Iterable[ClaimResult], premises: Callable[[ClaimResult], Iterable[str]]
) -> Callable[[str], set[str]]:
    """For an id, the claims that lead to it through their premises."""
    users = defaultdict(set)
    for claim in claims:
        for premise in premises(claim):
            users[premise].add(claim["id"])

    def from_claim(start: str) -> set[str]:
        found: set[str] = set()
        pending = [start]
        while pending:
            fresh = users[pending.pop()] - found
            found |= fresh
            pending.extend(fresh)
        return found

    return from_claim


def _claim_findings(old: ClaimResult | None, new: ClaimResult | None, short_of_a_tool: bool) -> Iterator[_Finding]:
    if new is None:
        yield "regressions", "the claim vanished"
        return
    if old is None:
        yield ("regressions", "a new assumption") if new["verdict"] == "assumed" else ("improvements", "a new claim")
        return
    # If a tool is missing, each check that does not need it is still held to the baseline, here or in a premise.
    loss: _Kind = "not_run" if short_of_a_tool else "regressions"
    if old["statement"].split() != new["statement"].split():
        yield "regressions", "the statement changed"
    change = f"the verdict changed from {old['verdict']} to {new['verdict']}"
    if old["verdict"] == "unknown" != new["verdict"]:
        yield ("regressions", "a new assumption") if new["verdict"] == "assumed" else ("improvements", change)
    elif old["verdict"] != new["verdict"]:
        yield loss if new["verdict"] == "unknown" else "regressions", change
    elif old["strength"] and new["strength"]:
        yield from _strength_findings("the strength", old["strength"], new["strength"], loss)
        if added := [id_ for id_ in new["assumes"] if id_ not in old["assumes"]]:
            yield "regressions", f"it now assumes {', '.join(added)}"
        if dropped := [id_ for id_ in old["assumes"] if id_ not in new["assumes"]]:
            yield "improvements", f"it no longer assumes {', '.join(dropped)}"
    for check in old["checks"]:
        if _finished(check):
            yield from _check_findings(check, new, loss if check["relying_on"] else "regressions")
    known = {_identity(check) for check in old["checks"] if _finished(check)}
    for check in new["checks"]:
        if _finished(check) and _identity(check) not in known:
            yield "improvements", f"{_title(check)} is new, or now finishes"


def _check_findings(old: CheckResult, claim: ClaimResult, loss: _Kind) -> Iterator[_Finding]:
    title = _title(old)
    records = [check for check in claim["checks"] if _identity(check) == _identity(old)]
    new = next((check for check in records if check["outcome"] == old["outcome"]), None)
    if not records:
        yield "regressions", f"{title} vanished"
    elif tool := next(filter(None, (check["missing_tool"] for check in records)), None):
        yield "not_run", f"{title} needs {tool}"
    elif new is None:
        now = records[0]["outcome"]
        why = f"changed from {old['outcome']} to {now}" if _finished(records[0]) else f"no longer finishes ({now})"
        yield loss if now == "skipped" else "regressions", f"{title} {why}"
    else:
        if new["examples"] < old["examples"]:
            yield "regressions", f"{title} tries {new['examples']} examples, not {old['examples']}"
        if is_lean_theorem(old) and old["source"].split() != new["source"].split():
            yield "regressions", f"the statement of {title} changed"
        if old["whole"] and not new["whole"]:
            yield loss, f"{title} no longer covers the whole statement"
        yield from _strength_findings(f"the strength of {title}", old["strength"], new["strength"], loss)
        # A derived check's sizes are those of its premises.
        yield from _size_findings(old, new, loss if old["method"] == "derived" else "regressions")


def _size_findings(old: CheckResult, new: CheckResult, loss: _Kind) -> Iterator[_Finding]:
    if "all-sizes" in (old["strength"], new["strength"]):
        return
    before, after = ({*check["sizes"]} - {*check["vacuous_sizes"]} for check in (old, new))
    if lost := sorted(before - after):
        yield loss, f"{_title(old)} has fewer sizes: it lost {describe_sizes(old['parameter'] or 'size', lost)}"
    elif gained := sorted(after - before):
        yield "improvements", f"{_title(old)} gained {describe_sizes(new['parameter'] or 'size', gained)}"


def _strength_findings(what: str, old: Strength, new: Strength, loss: _Kind) -> Iterator[_Finding]:
    if STRENGTHS.index(new) > STRENGTHS.index(old):
        yield loss, f"{what} fell from {old} to {new}"
    elif new != old:
        yield "improvements", f"{what} rose from {old} to {new}"


def _finished(check: CheckResult) -> bool:
    return check["outcome"] in ("holds", "refuted")


def _identity(check: CheckResult) -> tuple[str, str]:
    return check["method"], check["name"]


def _title(check: CheckResult) -> str:
    derived = check["method"] == "derived"
    return f"the derivation from its {check['name']}" if derived else f"the {check['method']} check {check['name']}"
