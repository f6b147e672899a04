"""A picture of the cycles: how many there are of each length, and what share of the states lies on them."""

import math
from pathlib import Path
from typing import TYPE_CHECKING

from fsrcheck import files
from fsrcheck.analysis.results import Analysis

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SUFFIXES = (".png", ".svg", ".pdf")
_BLUE, _GREY = "#1f5fa8", "#8a8a8a"
_BARS = 24

Row = tuple[str, int, int]
"""A label, the cycles that it stands for, and their states."""


def plot(analysis: Analysis, path: Path) -> bool:
    """Whether the analysis had any cycles to draw. If not, the file is left alone."""
    whole, short = analysis.get("cycles"), analysis.get("short_cycles")
    if whole and whole["complete"]:
        lengths, transient, scope = whole["lengths"], whole["transient"] or 0, ""
    elif short and (short["complete_up_to"] or short["lengths"]):
        lengths, transient, scope = short["lengths"], 0, f", complete up to length {short['complete_up_to']}"
    else:
        return False
    import matplotlib.style
    from matplotlib.figure import Figure

    rows = _rows({int(length): count for length, count in lengths.items()})
    total = sum(lengths.values())
    title = analysis["recurrence"] or f"a system of {analysis['stages']} bits"
    title = title if len(title) <= 90 else title[:88] + " …"
    with matplotlib.style.context(["default", {"svg.hashsalt": "fsrcheck"}]):
        figure = Figure((10, 1.7 + 0.3 * (max(len(rows), 1) + bool(transient))), dpi=130, layout="constrained")
        figure.suptitle(f"{title}\n{_number(total)} cycle{'s' * (total != 1)}{scope}")
        left, right = figure.subplots(1, 2, sharey=True)
        _draw_counts(left, rows)
        _draw_shares(right, rows, transient, analysis["stages"])
        labels = [label for label, _, _ in rows] + ["on no cycle"] * bool(transient)
        left.set_yticks(range(len(labels)), labels)
        left.set(ylabel="length", ylim=(max(len(labels), 1) - 0.4, -0.6))
        for axes in (left, right):
            axes.spines[["top", "right"]].set_visible(False)
        with files.replacing(path) as stream:
            figure.savefig(stream, format=path.suffix.lower()[1:])
    return True


def _rows(lengths: dict[int, int]) -> list[Row]:
    """A row for each length, or for each range of lengths where there are too many."""
    span = -(-max(lengths, default=0).bit_length() // _BARS)
    groups: dict[int, list[int]] = {}
    for length in sorted(lengths):
        groups.setdefault(length if len(lengths) <= _BARS else (length.bit_length() - 1) // span, []).append(length)
    return [
        (
            " to ".join(map(_number, sorted({group[0], group[-1]}))),
            sum(lengths[length] for length in group),
            sum(length * lengths[length] for length in group),
        )
        for group in groups.values()
    ]


def _draw_counts(axes: "Axes", rows: list[Row]) -> None:
    from matplotlib.ticker import MaxNLocator

    # The logarithms are taken here, because a count can be too large for a float.
    start, heights = -0.3, [math.log10(count) for _, count, _ in rows]
    bars = axes.barh(range(len(rows)), [height - start for height in heights], 0.7, start, color=_BLUE)
    axes.bar_label(bars, [_number(count) for _, count, _ in rows], padding=3)
    axes.set(xlabel="cycles (logarithmic)", xlim=(start, max([1, *heights]) * 1.35))
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.xaxis.set_major_formatter(lambda power, _: f"$10^{{{power:.0f}}}$")


def _draw_shares(axes: "Axes", rows: list[Row], transient: int, stages: int) -> None:
    counts = [states for _, _, states in rows] + [transient] * bool(transient)
    shares = [100 * count / (1 << stages) for count in counts]
    bars = axes.barh(range(len(shares)), shares, 0.7, color=[_BLUE] * len(rows) + [_GREY])
    labels = [_percentage(share, count == 1 << stages) for share, count in zip(shares, counts, strict=True)]
    axes.bar_label(bars, labels, padding=3)
    axes.set(xlabel=f"share of the $2^{{{stages}}}$ states, %", xlim=(0, 125), xticks=range(0, 101, 25))
    axes.tick_params(left=False)


def _percentage(share: float, whole: bool) -> str:
    return "< 0.1 %" if share < 0.1 else "> 99.9 %" if share > 99.9 and not whole else f"{share:.3g} %"


def _number(value: int) -> str:
    return f"{value:,}" if value < 10**12 else f"$\\approx 2^{{{math.log2(value):.1f}}}$"
