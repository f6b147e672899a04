"""Charts. matplotlib draws the axes and the series; all words are HTML around it, so it never reads a user's text."""

import io
import re
from itertools import cycle

from fsrcheck.claims.drawings import ChartRecord
from fsrcheck.report.pictures.markup import folded, label, legend

# matplotlib wants real colours. Each of these is replaced by its variable afterwards.
_COLOURS = {"ink": "#000001", "muted": "#000002", "line": "#000003", "accent": "#000004", "bad": "#000005"}
_MARKERS = {
    "o": '<circle r="4"/>',
    "s": '<path d="M-4-4H4V4H-4Z"/>',
    "^": '<path d="M0-5L5 4H-5Z"/>',
    "D": '<path d="M0-5L5 0L0 5L-5 0Z"/>',
    "v": '<path d="M0 5L5-4H-5Z"/>',
}
_DASHES = [(4, 2), (1, 2), (6, 2, 1, 2)]
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

LineStyle = tuple[str, tuple[int, ...]]
"""A marker, or else the dashes of a bound."""


def chart_html(chart: ChartRecord, figure_id: str) -> str:
    markers, dashes = cycle(_MARKERS), cycle(_DASHES)
    styles: list[LineStyle] = [
        ("", next(dashes)) if series["bound"] else (next(markers), ()) for series in chart["series"]
    ]
    description = f"{label(chart['y'])} against {label(chart['x'])}. The values are in the table that follows."
    svg = _for_page(_plot(chart, styles), figure_id, description)
    entries = [(_symbol(style), series["name"]) for style, series in zip(styles, chart["series"], strict=True)]
    return (
        f'<div class="pic-chart"><div><p class="pic-y">{label(chart["y"])}</p>{svg}'
        f'<p class="pic-x">{label(chart["x"])}</p></div>{legend(entries)}</div>{folded("The values", _table(chart))}'
    )


def _plot(chart: ChartRecord, styles: list[LineStyle]) -> str:
    import matplotlib.style
    from matplotlib.figure import Figure

    settings = {
        "svg.fonttype": "none",
        "svg.hashsalt": "fsrcheck",
        "axes.spines.top": False,
        "axes.spines.right": False,
    }
    with matplotlib.style.context(["default", settings]):
        figure = Figure(figsize=(4.8, 3))
        axes = figure.add_axes((0.13, 0.09, 0.84, 0.88), facecolor="none")
        for series, (marker, dashes) in zip(chart["series"], styles, strict=True):
            xs, ys = ([float(value) for value in values] for values in zip(*series["points"], strict=True))
            colour = _COLOURS["bad" if dashes else "accent"]
            axes.plot(xs, ys, color=colour, marker=marker, markersize=5, linewidth=1.2, linestyle=(0, dashes))
        if chart["logarithmic"]:
            axes.set(xscale="log", yscale="log")
        axes.minorticks_off()
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(lambda value, _: _tick(value))
        axes.grid(color=_COLOURS["line"], linewidth=0.6)
        axes.spines[:].set_color(_COLOURS["muted"])
        axes.tick_params(color=_COLOURS["muted"], labelcolor=_COLOURS["ink"], labelsize=11)
        document = io.StringIO()
        figure.savefig(document, format="svg", transparent=True)
    return document.getvalue()


def _tick(value: float) -> str:
    if value == 0 or 1e-3 <= abs(value) < 1000:
        return f"{value:g}"
    mantissa, exponent = f"{value:.3e}".split("e")
    return f"{float(mantissa):g}·10{str(int(exponent)).translate(_SUPERSCRIPTS)}".removeprefix("1·")


def _for_page(document: str, figure_id: str, description: str) -> str:
    """Without the date, the style sheet that would apply to the whole page, and ids that another chart has too."""
    [(box, body)] = re.findall(r'<svg [^>]*(viewBox="[^"]*")[^>]*>(.*)</svg>', document, flags=re.DOTALL)
    body = re.sub(r'<(metadata|style)\b.*?</\1>|(?<=<g) id="[^"]*"|font(-family)?: [^;"]*;?', "", body, flags=re.DOTALL)
    body = re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{figure_id}-", body)
    for name, colour in _COLOURS.items():
        body = body.replace(colour, f"var(--{name})")
    return f'<svg role="img" aria-label="{description}" {box}>{" ".join(body.split())}</svg>'


def _symbol(style: LineStyle) -> str:
    marker, dashes = style
    if dashes:
        return f'<path class="pic-bound" d="M-13 0H13" stroke-dasharray="{" ".join(str(1.5 * n) for n in dashes)}"/>'
    return f'<g class="pic-measured"><path d="M-13 0H13"/>{_MARKERS[marker]}</g>'


def _table(chart: ChartRecord) -> str:
    columns = [dict(series["points"]) for series in chart["series"]]
    names = [chart["x"], *(series["name"] for series in chart["series"])]
    head = "".join(f'<th scope="col">{label(name)}</th>' for name in names)
    rows = "".join(
        f'<tr><th scope="row">{x:,}</th>'
        + "".join(f"<td>{column[x]:,}</td>" if x in column else "<td></td>" for column in columns)
        + "</tr>"
        for x in sorted(set().union(*columns))
    )
    return f'<div class="pic-values" tabindex="0"><table><tr>{head}</tr>{rows}</table></div>'
