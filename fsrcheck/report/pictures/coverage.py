"""Which sizes each claim covers, on one logarithmic scale that ends in "all"."""

import math
from collections.abc import Sequence
from html import escape

from fsrcheck.claims.records import ClaimResult, describe_sizes
from fsrcheck.report.pictures.figure import Figure
from fsrcheck.report.pictures.markup import folded, legend
from fsrcheck.report.wording import count, deciding_check, symbolic, vacuity

_FIRST, _LAST, _ALL = 3, 82, 96
"""Where the smallest size, the largest, and all sizes lie, in percent of the width."""


def coverage_figure(claims: Sequence[ClaimResult]) -> Figure | None:
    holding = [claim for claim in claims if claim["verdict"] == "holds"]
    if not any(claim["coverage"] or claim["strength"] == "all-sizes" for claim in holding):
        return None
    main = [claim for claim in claims if "." not in claim["id"]] or claims
    rest = [claim for claim in claims if claim not in main]
    key = [
        ('<path class="pic-all" d="M-11 0H11"/>', "proved for all sizes"),
        ('<circle class="pic-bounded" r="4"/>', "every case at this size"),
        ('<circle class="pic-sampled" r="4"/>', "samples at this size"),
    ]
    more = folded(count(len(rest), "part or other claim", "parts and other claims"), _table(rest))
    return Figure(
        "picture-coverage",
        "Which sizes each claim covers",
        "A claim with dots is established only at those sizes. The scale is logarithmic, and each row names "
        "what it measures.",
        legend(key) + _table(main) + (more if rest else ""),
    )


def _position(size: int, largest: int) -> str:
    """Sizes below 1 have no logarithm, and are drawn at 1."""
    return f"{_FIRST + (_LAST - _FIRST) * math.log(max(size, 1)) / math.log(largest):.1f}%"


def _table(claims: Sequence[ClaimResult]) -> str:
    largest = max([9, *(size for claim in claims for sizes in claim["coverage"].values() for size in sizes)])
    base = 3 ** math.ceil(math.log(largest, 3) / 6)
    ticks = {_position(base**power, largest): str(base**power) for power in range(7) if base**power <= largest}
    ticks[f"{_ALL}%"] = "all"
    axis = "".join(f'<text x="{x}" y="14">{text}</text>' for x, text in ticks.items())
    grid = "".join(f'<line class="pic-grid" x1="{x}" x2="{x}" y2="100%"/>' for x in ticks)
    rows = "".join(
        f'<tr><th scope="row">{escape(claim["id"])}</th><td><svg aria-hidden="true">{grid}{marks}</svg></td>'
        f"<td>{escape(words)}</td></tr>"
        for claim in claims
        for marks, words in _rows(claim, largest)
    )
    return (
        f'<table class="pic-coverage"><thead><tr><th scope="col">Claim</th>'
        f'<td><svg aria-hidden="true">{axis}</svg></td>'
        f'<th scope="col">Covers</th></tr></thead><tbody>{rows}</tbody></table>'
    )


def _rows(claim: ClaimResult, largest: int) -> list[tuple[str, str]]:
    """The marks and the same in words, for each parameter."""
    if claim["verdict"] != "holds":
        return [("", claim["verdict"])]
    if claim["strength"] == "all-sizes":
        bar = f'<line class="pic-all" x1="{_FIRST}%" x2="{_ALL}%" y1="50%" y2="50%"/>'
        return [(bar, "all sizes" + (", given what is assumed" if claim["assumes"] else ""))]
    kind, note = ("sampled", "samples at ") if claim["strength"] == "sampled" else ("bounded", "")
    check = deciding_check(claim)
    vacuous = f"; {vacuity(check)}" if check and vacuity(check) else ""
    rows = [
        (
            "".join(f'<circle class="pic-{kind}" cx="{_position(size, largest)}" cy="50%" r="4"/>' for size in sizes),
            note + symbolic(describe_sizes(parameter, sizes)).replace("_", " ") + vacuous,
        )
        for parameter, sizes in claim["coverage"].items()
    ]
    return rows or [("", f"{kind}, with no size named")]
