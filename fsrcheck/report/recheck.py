"""A recheck, for a terminal."""

from collections.abc import Iterator, Sequence

from fsrcheck.certificates.results import Recheck
from fsrcheck.console import harmless, paint, wrapped


def recheck_lines(results: Recheck) -> Iterator[str]:
    unsatisfiable = [agreement for agreement in results["agreed"] if agreement["answer"] == "unsat"]
    unproved = [(agreement["file"], agreement["detail"]) for agreement in unsatisfiable if not agreement["proof"]]
    omitted = [
        (
            f"{omission['claim']}, {omission['check']}"
            + ("" if omission["size"] is None else f" at size {omission['size']}"),
            omission["why"],
        )
        for omission in results["not_exported"]
    ]
    yield from _section("Agreed, without a complete proof", "blue", unproved)
    yield from _section("Not exported, since Z3 did not finish the check", "yellow", omitted)
    yield from _section("Unchecked", "yellow", [(entry["file"], entry["why"]) for entry in results["unchecked"]])
    yield from _section("Failed", "red", [(entry["file"], entry["why"]) for entry in results["failed"]])
    yield harmless(
        f"cvc5 {results['versions']['cvc5']} agrees with Z3 on {results['checked']} of {results['total']} "
        f"certificates ({results['profile']} profile)."
    )
    yield f"  unsat: {len(unsatisfiable)}, of which {results['proved']} with a complete proof that cvc5 checked"
    yield f"  sat: {results['checked'] - len(unsatisfiable)}, each with a model that cvc5 checked"
    yield paint(
        f"{len(results['failed'])} failed, {len(results['unchecked'])} unchecked, {len(omitted)} not exported.",
        "red" if results["failed"] else "yellow" if results["unchecked"] or omitted else "green",
    )


def _section(title: str, colour: str, entries: Sequence[tuple[str, str]]) -> Iterator[str]:
    if entries:
        yield paint(f"{title}:", colour)
        yield from (wrapped(why, harmless(f"  {name}  ")) for name, why in entries)
        yield ""
