"""One check in two audits: whether it still asks the same, and whether it still gets as far."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, get_args

from fsrcheck.audit.changed_definitions import Changes
from fsrcheck.audit.excerpts import excerpt
from fsrcheck.audit.migration import with_current_names
from fsrcheck.claims.claim import STRENGTHS, Strength
from fsrcheck.claims.records import CheckResult, ClaimResult, describe_sizes
from fsrcheck.claims.results import Results, is_lean_theorem
from fsrcheck.definitions.code import normalised
from fsrcheck.definitions.table import PYTHON

Kind = Literal["regressions", "improvements", "not_run"]
KINDS: tuple[Kind, ...] = get_args(Kind)

_MOST_NAMED = 4
_LEAN_COMMENT = re.compile(r'("(?:\\.|[^"\\])*")|/-(?:(?!/-).)*?-/|--(?:(?!/-|-/)[^\n])*$', re.DOTALL | re.MULTILINE)


class Finding(NamedTuple):
    kind: Kind
    why: str
    excerpts: Sequence[str] = ()


class CheckComparison:
    def __init__(self, old: Results, new: Results) -> None:
        self._baseline = old
        self._changes = Changes(old.get("definitions", {}), new.get("definitions", {}))
        old_draws, new_draws = ((results["seed"], results["versions"].get("hypothesis")) for results in (old, new))
        self._same_draws = old_draws == new_draws

    def findings(self, old: ClaimResult, new: ClaimResult, loss: Kind) -> Iterator[Finding]:
        """``loss`` is what to call a loss that a missing tool may explain."""
        before, after = _by_identity(old), _by_identity(new)
        newly_assumed = {*new["assumes"]} - {*old["assumes"]} if old["strength"] else set()
        for identity, records in before.items():
            # A check that only raised an error asked nothing, so its repair is no regression.
            if not (working := [record for record in records if record["outcome"] != "error"]):
                continue
            if identity not in after:
                yield Finding("regressions", f"{_title(working[0])} vanished")
                continue
            for record in filter(_finished, working):
                yield from self._outcome(record, after[identity], loss if record["relying_on"] else "regressions")
            first, now = (max(group, key=_finished) for group in (working, after[identity]))
            yield from _premise_findings(first, now, newly_assumed)
            if first["method"] != "derived":
                yield from _declaration_findings(first, now)
                yield from self._definition_findings(first, now)
        for identity, records in after.items():
            if any(map(_finished, records)) and not any(map(_finished, before.get(identity, ()))):
                yield Finding("improvements", f"{_title(records[0])} is new, or now finishes")

    def _outcome(self, old: CheckResult, records: Sequence[CheckResult], loss: Kind) -> Iterator[Finding]:
        title = _title(old)
        new = next((check for check in records if check["outcome"] == old["outcome"]), None)
        if tool := next(filter(None, (check["missing_tool"] for check in records)), None):
            yield Finding("not_run", f"{title} needs {tool}")
        elif new is None:
            now = records[0]["outcome"]
            why = f"changed from {old['outcome']} to {now}" if _finished(records[0]) else f"no longer finishes ({now})"
            yield Finding(loss if now == "skipped" else "regressions", f"{title} {why}")
        else:
            if new["examples"] < old["examples"]:
                yield Finding("regressions", f"{title} tries {new['examples']} examples, not {old['examples']}")
            if old["whole"] and not new["whole"]:
                yield Finding(loss, f"{title} no longer covers the whole statement")
            yield from strength_findings(f"the strength of {title}", old["strength"], new["strength"], loss)
            # A derived check's sizes are those of its premises.
            yield from _size_findings(old, new, loss if old["method"] == "derived" else "regressions")
            # How many random examples meet a premise depends on which were drawn.
            if not old["examples"] or (self._same_draws and old["examples"] == new["examples"]):
                yield from _case_findings(old, new)

    def _definition_findings(self, old: CheckResult, new: CheckResult) -> Iterator[Finding]:
        old_roots, new_roots = old.get("asks", []), new.get("asks", [])
        lean_ran = _finished(old) and _finished(new)
        if not lean_ran:
            old_roots, new_roots = ([n for n in roots if n.startswith(PYTHON)] for roots in (old_roots, new_roots))
        if old_roots and "asks" in new:
            if changes := self._changes.between(old_roots, new_roots):
                names = list(dict.fromkeys(name for name, _ in changes))
                more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
                why = f"{_title(old)} asks something else: {', '.join(names[:_MOST_NAMED])}{more} changed"
                yield Finding("regressions", why, [text for _, text in changes])
        elif lean_ran or not is_lean_theorem(old):
            yield from _source_findings(old, new, self._baseline)


def strength_findings(what: str, old: Strength, new: Strength, loss: Kind) -> Iterator[Finding]:
    if STRENGTHS.index(new) > STRENGTHS.index(old):
        yield Finding(loss, f"{what} fell from {old} to {new}")
    elif new != old:
        yield Finding("improvements", f"{what} rose from {old} to {new}")


def _source_findings(old: CheckResult, new: CheckResult, baseline: Results) -> Iterator[Finding]:
    """Format 1 has only the text of the function, or of the theorem's signature."""
    if old["source"] == new["source"] or not old["source"]:
        return
    theorem = is_lean_theorem(old)
    before, after = ((_lean_signature if theorem else _python_code)(check["source"]) for check in (old, new))
    if before.split() != after.split() if theorem else after not in (before, with_current_names(before, baseline)):
        why = f"the {'statement' if theorem else 'code'} of {_title(old)} changed"
        yield Finding("regressions", why, [excerpt(old["name"], before, after)])


def _lean_signature(source: str) -> str:
    """Comments nest, so the innermost go first."""
    while (bare := _LEAN_COMMENT.sub(lambda found: found[1] or "", source)) != source:
        source = bare
    return "\n".join(line for line in source.splitlines() if line.strip())


def _python_code(source: str) -> str:
    """The line of a lambda may be no statement on its own."""
    return normalised(textwrap.dedent(source), declarations=False) or " ".join(source.split())


def _premise_findings(old: CheckResult, new: CheckResult, newly_assumed: set[str]) -> Iterator[Finding]:
    """A new assumption is already reported as such."""
    before, after = set(old["relying_on"]), set(new["relying_on"])
    if before - after or after - before - newly_assumed:
        what = f"its {old['name']}" if old["method"] == "derived" else f"what {_title(old)} relies on"
        was, now = (", ".join(check["relying_on"]) or "nothing" for check in (old, new))
        yield Finding("regressions", f"{what} changed from [{was}] to [{now}]")


def _declaration_findings(old: CheckResult, new: CheckResult) -> Iterator[Finding]:
    """A check that is only relabelled proves no more than before, so a bolder label is no improvement."""
    title = _title(old)
    if (was := _scope(old)) != (now := _scope(new)):
        yield Finding("regressions", f'the scope of {title} changed from "{was}" to "{now}"')
    if old["parameter"] != new["parameter"]:
        was, now = (_sizes(check) for check in (old, new))
        yield Finding("regressions", f"{title} ran {was}, and now runs {now}")
    # Format 1 has only the strength and the reach that were left once the supports had been counted in.
    if not old["relying_on"] or ("declared" in old and "declared" in new):
        before, after = old.get("declared", old), new.get("declared", new)
        if before["strength"] != after["strength"]:
            yield Finding("regressions", f"{title} is declared {after['strength']}, not {before['strength']}")
        if before["whole"] != after["whole"]:
            change = "is now declared to cover" if after["whole"] else "no longer covers"
            yield Finding("regressions", f"{title} {change} the whole statement")


def _scope(check: CheckResult) -> str:
    sizes = describe_sizes(check["parameter"] or "", check["sizes"])
    return " ".join(check["scope"].removesuffix(f", {sizes}").split())


def _sizes(check: CheckResult) -> str:
    return f"at {describe_sizes(check['parameter'], check['sizes'])}" if check["parameter"] else "without sizes"


def _size_findings(old: CheckResult, new: CheckResult, loss: Kind) -> Iterator[Finding]:
    if "all-sizes" in (old["strength"], new["strength"]):
        return
    before, after = ({*check["sizes"]} - {*check["vacuous_sizes"]} for check in (old, new))
    if lost := sorted(before - after):
        yield Finding(
            loss, f"{_title(old)} has fewer sizes: it lost {describe_sizes(old['parameter'] or 'size', lost)}"
        )
    elif gained := sorted(after - before):
        yield Finding("improvements", f"{_title(old)} gained {describe_sizes(new['parameter'] or 'size', gained)}")


def _case_findings(old: CheckResult, new: CheckResult) -> Iterator[Finding]:
    """Only the sizes that both ran are counted. Format 1 has just the sum over its sizes."""
    before, after = (dict(zip(c["sizes"], c.get("cases_by_size", ()), strict=False)) for c in (old, new))
    counts = []
    if before and after:
        # A size that was vacuous, or has become so, is reported as a size gained or lost.
        counts = [(before[n], after[n], f" at {old['parameter']} = {n}") for n in before if before[n] and after.get(n)]
    elif old["sizes"] == new["sizes"]:
        counts = [(old["cases"], new["cases"], "")]
    elif after and after.keys() >= {*old["sizes"]}:
        counts = [(old["cases"], sum(after[size] for size in old["sizes"]), " at the baseline's sizes")]
    if change := next((count for count in counts if count[0] != count[1]), None):
        was, now, where = change
        yield Finding("regressions", f"the cases of {_title(old)} changed from {was:,} to {now:,}{where}")


def _by_identity(claim: ClaimResult) -> dict[tuple[str, str], list[CheckResult]]:
    records: dict[tuple[str, str], list[CheckResult]] = {}
    for check in claim["checks"]:
        records.setdefault((check["method"], check["name"]), []).append(check)
    return records


def _finished(check: CheckResult) -> bool:
    return check["outcome"] in ("holds", "refuted")


def _title(check: CheckResult) -> str:
    derived = check["method"] == "derived"
    return f"the derivation from its {check['name']}" if derived else f"the {check['method']} check {check['name']}"
