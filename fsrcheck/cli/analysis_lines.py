"""An analysis for a person to read. What is long is shortened: the JSON has it whole."""

from collections.abc import Iterator
from itertools import groupby

from fsrcheck.analysis.results import (
    Analysis,
    CycleRecord,
    CyclesRecord,
    Decomposable,
    HasSubfsr,
    ShortCyclesRecord,
    Verdict,
)
from fsrcheck.cli.system_lines import system_lines
from fsrcheck.console import paint, wrapped

_INDENT = " " * 14
_SHOWN_TERMS, _SHOWN_WITNESSES, _SHOWN_LENGTHS, _SHOWN_DIGITS = 48, 8, 40, 80
_SHOWN_BITS = 41
_MARKS = {"replay": "", "jump": "†", None: "*"}
_FOOTNOTES = {
    "†": "This state comes back after that length. That it comes back no sooner was not checked a second time.",
    "*": "This cycle was not followed a second time: it is too long, or time ran out.",
}
_COLOURS = {"yes": "green", "no": "blue", "unknown": "yellow"}


def analysis_lines(analysis: Analysis, limit: int | None = None) -> Iterator[str]:
    if system := analysis.get("system"):
        yield from system_lines(system, analysis, _INDENT)
    if (recurrence := analysis["recurrence"]) is not None:
        yield _formula(recurrence, "register".ljust(len(_INDENT)))
    kind = {True: "nonsingular", False: "singular", None: "unknown whether singular"}[analysis["nonsingular"]]
    if (state := analysis.get("merging_state")) is not None:
        kind += f": states {_state(state)} and {_state(state ^ 1)} have the same successor"
    if recurrence is not None:
        yield wrapped(f"{_counted(analysis['stages'], 'stage')}, {kind}", _INDENT)
    if cycles := analysis.get("cycles"):
        yield from _all_cycles(cycles)
    if short := analysis.get("short_cycles"):
        yield from _short_cycles(short)
    shown = limit or _SHOWN_WITNESSES
    if reducible := analysis.get("reducible"):
        subfsrs = [
            _formula(subfsr["characteristic"], f"{_INDENT}{_counted(subfsr['stages'], 'stage') + ':':<10} ")
            for subfsr in reducible["subfsrs"]
        ]
        yield from _verdict("reducible", reducible, subfsrs, "subFSR", shown)
    if decomposable := analysis.get("decomposable"):
        pairs = [
            _formula(pair["outer"], f"{_INDENT}{f'{number}.':<4}outer  ")
            + "\n"
            + _formula(pair["inner"], f"{_INDENT}    inner  ")
            for number, pair in enumerate(decomposable["factors"], 1)
        ]
        yield from _verdict("decomposable", decomposable, pairs, "factorisation", shown)
        yield from _chain(decomposable)
    if candidate := analysis.get("has_subfsr"):
        yield from _has_subfsr(candidate)


def _heading(title: str, answer: str, rest: str) -> str:
    line = wrapped(answer + rest, title.ljust(len(_INDENT)))
    painted = paint(answer, _COLOURS.get(answer, "bold"))
    return f"\n{line[: len(_INDENT)]}{line[len(_INDENT) :].replace(answer, painted, 1)}"


def _method(method: str) -> str:
    return "" if method in ("", "none") else f" ({method})"


def _note(note: str) -> list[str]:
    return [wrapped(note, _INDENT)] if note else []


def _verdict(title: str, verdict: Verdict, witnesses: list[str], noun: str, shown: int) -> Iterator[str]:
    amount = f": {'exactly' if verdict['complete'] else 'at least'} {_counted(len(witnesses), noun)}"
    yield _heading(title, verdict["answer"], amount * bool(witnesses) + _method(verdict["method"]))
    yield from witnesses[:shown]
    if len(witnesses) > shown:
        yield f"{_INDENT}… and {len(witnesses) - shown} more, with --limit or in --json"
    yield from _note(verdict["note"])


def _chain(decomposable: Decomposable) -> Iterator[str]:
    """Equal links in a row share a line."""
    chain, undecided = decomposable["chain"], set(decomposable["chain_undecided"])
    if len(chain) < 2:
        return
    kind = "factors" if undecided else "indecomposable factors"
    yield _heading("chain", str(len(chain)), f" {kind}, outermost first")
    rows = []
    for (text, is_open), run in groupby(range(len(chain)), lambda index: (chain[index], index in undecided)):
        first, *others = run
        places = f"{first + 1}–{others[-1] + 1}" if others else str(first + 1)
        rows.append((f"{places}{'?' if is_open else '.'}", text))
    width = max(len(label) for label, _ in rows) + 2
    lines = [_formula(text, _INDENT + label.ljust(width)) for label, text in rows]
    if len(lines) > _SHOWN_LENGTHS:
        lines[_SHOWN_LENGTHS // 2 : -_SHOWN_LENGTHS // 2] = [f"{_INDENT}… more in --json"]
    yield from lines
    if undecided:
        yield wrapped("Whether a factor that is marked ? is decomposable is unknown.", _INDENT)


def _has_subfsr(candidate: HasSubfsr) -> Iterator[str]:
    yield _heading("has subFSR", candidate["answer"], _method(candidate["method"]))
    yield _formula(candidate["recurrence"], _INDENT)
    if (state := candidate["counterexample"]) is not None:
        yield wrapped(f"The register does not generate its sequence from state {_state(state)}.", _INDENT)
    yield from _note(candidate["note"])


def _all_cycles(cycles: CyclesRecord) -> Iterator[str]:
    if cycles["count"] is None:
        yield _heading("cycles", "unknown", "")
        yield from _note(cycles["note"])
        return
    transient = f", and {_counted(cycles['transient'], 'transient state')}" if cycles["transient"] else ""
    yield _heading("cycles", _number(cycles["count"]), transient + _method(cycles["method"]))
    yield from _table(cycles["lengths"], cycles["listed"])


def _short_cycles(short: ShortCyclesRecord) -> Iterator[str]:
    rest = f" of length up to {short['up_to']}"
    if short["complete"]:
        yield _heading("short cycles", _number(short["count"]), rest + _method(short["method"]))
    else:
        rest = f": at least {short['count']}{rest}, complete up to length {short['complete_up_to']}"
        yield _heading("short cycles", "unknown", rest + _method(short["method"]))
    yield from _table(short["lengths"], short["listed"])
    yield from _note(short["note"])


def _table(lengths: dict[str, int], listed: list[CycleRecord]) -> Iterator[str]:
    by_length: dict[str, list[CycleRecord]] = {}
    for cycle in listed:
        by_length.setdefault(str(cycle["length"]), []).append(cycle)
    rows = [
        (_number(int(key)), _number(count), _states(by_length.get(key, []), count)) for key, count in lengths.items()
    ]
    if len(rows) > _SHOWN_LENGTHS:
        half = _SHOWN_LENGTHS // 2
        rows[half:-half] = [("…", "…", f"{len(rows) - 2 * half} more lengths in --json")]
    if rows:
        rows.insert(0, ("length", "cycles", "a state on each"))
        widths = [max(len(row[column]) for row in rows) for column in (0, 1)]
        for length, count, states in rows:
            yield f"{_INDENT}{length:>{widths[0]}}  {count:>{widths[1]}}  {states}".rstrip()
    for mark, footnote in _FOOTNOTES.items():
        if any(mark in states for _, _, states in rows):
            yield f"{_INDENT}{mark} {footnote}"


def _states(cycles: list[CycleRecord], count: int) -> str:
    shown: list[str] = []
    for cycle in cycles:
        text = _state(cycle["state"]) + _MARKS[cycle["verified"]]
        if shown and len(" ".join([*shown, text])) > 60:
            break
        shown.append(text)
    return " ".join(shown + ["…"] * (len(shown) < count))


def _formula(text: str, opening: str) -> str:
    terms = text.split(" + ")
    if len(terms) > _SHOWN_TERMS:
        terms = [*terms[:12], f"({len(terms) - 14:,} more terms)", *terms[-2:]]
    return wrapped(" + ".join(terms), opening)


def _state(state: int) -> str:
    text = f"{state:#x}"
    return text if len(text) <= _SHOWN_DIGITS else f"{text[:18]}…{text[-16:]}"


def _number(value: int) -> str:
    """A long period is known by its exponent.

    >>> _number(2**80 - 1), _number(2**80), _number(2**32 - 1)
    ('2^80 - 1', '2^80', '4294967295')
    """
    if value >> _SHOWN_BITS:
        for less, suffix in ((0, ""), (1, " - 1")):
            if (value + less).bit_count() == 1:
                return f"2^{(value + less).bit_length() - 1}{suffix}"
    text = str(value)
    return text if len(text) <= _SHOWN_DIGITS else f"{text[:8]}…{text[-8:]} ({len(text)} digits)"


def _counted(count: int, noun: str) -> str:
    return f"{_number(count)} {noun}{'s' * (count != 1)}"
