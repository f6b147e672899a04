"""The results of ``mutate`` for a terminal."""

from collections.abc import Iterator

from fsrcheck.console import paint, wrapped
from fsrcheck.mutation.results import MutantResult, MutationResults, tally

_COLOURS = {"killed": "green", "harmless": "blue", "survived": "red"}
_INDENT = " " * 10


def mutation_lines(results: MutationResults) -> Iterator[str]:
    for mutant in results["mutants"]:
        status = mutant["status"]
        line = wrapped(f"{mutant['name']}: {mutant['change']}", _INDENT)
        yield paint(status, _COLOURS[status]) + line[len(status) :]
        yield from (wrapped(detail, _INDENT + "  ") for detail in _details(mutant))
    yield ""
    for check in results["not_held"]:
        yield wrapped(f"{check['claim']}: {check['outcome']} {check['detail']}", "Without any patch, ")
    yield wrapped(
        f"Claims that held on the unpatched copy, at the {results['profile']} sizes: {len(results['held'])}. "
        "A mutant is killed when one of them is refuted. Errors and time-outs kill nothing, nor do claims that"
    )
    for group in results["cannot_kill"]:
        yield wrapped(f"{group['reason']}: {', '.join(group['claims'])}", "  - ")
    yield "  - import no patched file"
    if any(mutant["not_tried"] for mutant in results["mutants"]):
        yield wrapped("--json names the claims that were tried on each mutant, and --all-claims tries them all.")
    counts = tally(results)
    yield ""
    yield wrapped(
        f"Mutants: {len(results['mutants'])}. Killed: {counts['killed']}. Harmless: {counts['checked']} by a machine "
        f"check, {counts['reasoned']} for a stated reason. Survived: {counts['survived']}."
    )


def _details(mutant: MutantResult) -> Iterator[str]:
    tried = len(mutant["killed_by"]) + len(mutant["passed"]) + len(mutant["inconclusive"])
    effort = f"({tried} of {tried + len(mutant['not_tried'])} claims tried)"
    if mutant["killed_by"]:
        yield f"by {', '.join(mutant['killed_by'])} {effort}"
        return
    opening = {"checked": "same function, by Z3: ", "reasoned": "reason, not machine-checked: ", None: ""}
    yield f"{opening[mutant['harmless']]}{mutant['reason'] or 'no claim was refuted'} {effort}"
    for check in mutant["inconclusive"]:
        yield f"{check['claim']}: {check['outcome']}, which kills nothing: {check['detail']}"
