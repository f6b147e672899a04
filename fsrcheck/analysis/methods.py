"""How a list of methods answers a question that has witnesses: the subFSRs, or the factors.

The methods are tried in their order until one is complete, or the list is full of the smallest witnesses. The answer is
"yes" only with a verified witness, and "no" only after a method that has left nothing undecided.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Generic, NamedTuple

from fsrcheck.analysis.context import Context
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cause, Findings, Undecided, W, in_ranges, size_of
from fsrcheck.analysis.results import Verdict
from fsrcheck.register.recurrence import Recurrence

Method = Callable[[Context, Sequence[Findings[W]]], Findings[W] | None]
"""Takes the findings of the methods before it. It returns None if it does not apply, and may raise ``OutOfReach``."""


class Conclusion(NamedTuple, Generic[W]):
    verdict: Verdict
    witnesses: list[W]
    """Each of these has been verified."""


def try_methods(context: Context, methods: Iterable[Method[W]]) -> list[Findings[W]]:
    """The findings of the methods that ran. A method that is in two lists runs only once in an analysis."""
    tried: list[Findings[W]] = []
    for method in methods:
        try:
            findings = context.result_of(method, tuple(tried))
        except OutOfReach as obstacle:
            findings = Findings("", [], Undecided.after(obstacle))
        if findings is not None:
            tried.append(findings)
            if findings.complete or (
                _overflows(tried, context.room) and not _open_below(context.register, tried, context.room)
            ):
                break
    return tried


def witnesses_of(tried: Iterable[Findings[W]]) -> list[W]:
    """Each witness once, the smallest first, and otherwise in the order in which they were found."""
    return sorted(dict.fromkeys(witness for findings in tried for witness in findings.witnesses), key=size_of)


def open_sizes(register: Recurrence, tried: Iterable[Findings[W]]) -> list[int]:
    """The numbers of stages that none of these methods has searched in full."""
    left = [each.undecided.sizes for each in tried if each.undecided and each.undecided.sizes is not None]
    return sorted(set(range(1, register.stages)).intersection(*left))


def conclude(
    context: Context, tried: Sequence[Findings[W]], verify: Callable[[Recurrence, W, Deadline], None], limit: int
) -> Conclusion[W]:
    """Verifies the smallest witnesses, and gives the verdict. ``verify`` raises ``FaultyWitness`` for a false one."""
    undecided = _left_undecided(context.register, tried, limit)
    verified, deadline = [], context.verifying_deadline()
    for witness in witnesses_of(tried)[:limit]:
        try:
            if witness not in context.verified:
                verify(context.register, witness, deadline)
                context.verified.add(witness)
            verified.append(witness)
        except OutOfReach as obstacle:
            note = f"What was found but could not be verified is left out. {obstacle}"
            undecided.append(Undecided(Undecided.after(obstacle).cause, note))
    if undecided and not context.deadline.left and all(each.cause is not Cause.TIME for each in undecided):
        undecided.append(Undecided(Cause.TIME, "Time ran out."))
    verdict = Verdict(
        answer="yes" if verified else "unknown" if undecided else "no",
        method=_joined("; ", (findings.method for findings in _decisive(tried) or tried)) or "none",
        complete=not undecided,
        note=_joined(" ", (each.note for each in undecided)),
    )
    return Conclusion(verdict, verified)


def _overflows(tried: Sequence[Findings[W]], limit: int) -> bool:
    """Whether there are known to be more witnesses than this."""
    cut_short = any(each.undecided and each.undecided.cause is Cause.FULL_LIST for each in tried)
    return len(witnesses_of(tried)) + cut_short > limit


def _open_below(register: Recurrence, tried: Sequence[Findings[W]], limit: int) -> list[int]:
    """The sizes at which a further witness would push the largest one off a full list."""
    if any(findings.complete for findings in tried):
        return []
    largest = size_of(witnesses_of(tried)[limit - 1])
    return [size for size in open_sizes(register, tried) if size < largest]


def _left_undecided(register: Recurrence, tried: Sequence[Findings[W]], limit: int) -> list[Undecided]:
    """This is empty only if a method was complete, and all witnesses fit in the list."""
    if _overflows(tried, limit):
        sizes = _open_below(register, tried, limit)
        rest = f"Some with {in_ranges(sizes)} stages may be missing." if sizes else "None of the others is smaller."
        return [Undecided(Cause.FULL_LIST, f"There are more than {limit}, and --limit lists more. {rest}")]
    if any(findings.complete for findings in tried):
        return []
    return [findings.undecided for findings in tried if findings.undecided] or [Undecided(Cause.SCOPE)]


def _decisive(tried: Sequence[Findings[W]]) -> list[Findings[W]]:
    """The findings that a verdict names. A complete method with witnesses of its own is named alone."""
    decisive: list[Findings[W]] = []
    seen: set[W] = set()
    for findings in tried:
        if findings.complete and findings.witnesses:
            return [findings]
        if findings.complete or not seen.issuperset(findings.witnesses):
            decisive.append(findings)
        seen.update(findings.witnesses)
    return decisive


def _joined(separator: str, texts: Iterable[str]) -> str:
    return separator.join(filter(None, dict.fromkeys(texts)))
