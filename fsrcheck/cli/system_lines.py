"""What an analysis says of a system, before any answer: whether it is one register, and how to read the states."""

import re
from collections.abc import Iterator

from fsrcheck.analysis.results import Analysis, SystemRecord
from fsrcheck.console import wrapped

_SHOWN_RUNS = 12


def system_lines(system: SystemRecord, analysis: Analysis, indent: str) -> Iterator[str]:
    bits = system["bits"]
    output = "" if system["output"] is None else f", output {system['output']}"
    yield wrapped(f"{len(bits)} bit{'s' * (len(bits) != 1)} ({_in_runs(bits)}){output}", "system".ljust(len(indent)))
    for sentence in _as_register(system, analysis) if system["is_register"] == "yes" else _as_whole(system, analysis):
        yield wrapped(sentence, indent)
    if system["is_register"] == "yes":
        yield ""


def _as_register(system: SystemRecord, analysis: Analysis) -> Iterator[str]:
    yield f"It has the same output sequences as the register below ({system['method']}; checked by simulation)."
    yield "States below are that register's: x0, the lowest bit, is the output now, and xj the output j steps later."
    if analysis["stages"] < len(system["bits"]):
        yield "The output does not show the whole state, so the system itself can have other cycles."


def _as_whole(system: SystemRecord, analysis: Analysis) -> Iterator[str]:
    if system["is_register"] == "no":
        yield f"It is no single register. {system['note']}"
        yield "SubFSRs and factors are defined for a single register, so those questions do not apply."
    else:
        yield f"No single register with the same output was found, though there may be one. {system['note']}"
        yield "SubFSRs and factors are defined for a single register, so those questions cannot be put."
    if pair := system.get("merging_states"):
        yield f"It is singular: states {pair[0]:#x} and {pair[1]:#x} have the same successor."
    else:
        yield "It is nonsingular." if analysis["nonsingular"] else "Whether it is singular is unknown."
    yield f"States are the system's own, with its bits in the order above and {system['bits'][0]} as the lowest."


def _in_runs(names: list[str]) -> str:
    """Shortens the names that differ only in a number that counts up.

    >>> _in_runs(["s[i]", "s[i+1]", "s[i+2]", "a(t-3)", "a(t-2)", "a(t-1)", "q0", "q1", "carry"])
    's[i] … s[i+2], a(t-3) … a(t-1), q0, q1, carry'
    """
    runs: list[list[str]] = []
    for name in names:
        stem, number = _numbered(name)
        if runs and _numbered(runs[-1][-1]) == (stem, number - 1):
            runs[-1].append(name)
        else:
            runs.append([name])
    texts = [f"{run[0]} … {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs]
    return ", ".join(texts if len(texts) <= _SHOWN_RUNS else [*texts[:_SHOWN_RUNS], "and more in --json"])


def _numbered(name: str) -> tuple[str, int]:
    """A name without its last number, and that number. A name without any has the number 0."""
    match = re.fullmatch(r"(.*?)([+-]?[0-9]{1,9})([^0-9]*)", name)
    return (match[1] + match[3], int(match[2])) if match else (name, 0)
