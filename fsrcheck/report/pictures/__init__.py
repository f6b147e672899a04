"""Pictures drawn from the results. Their colours are the page's CSS variables."""

from html import escape
from importlib.resources import files

from fsrcheck.claims.drawings import Drawing
from fsrcheck.claims.results import Results
from fsrcheck.report.pictures.charts import chart_html
from fsrcheck.report.pictures.coverage import coverage_figure
from fsrcheck.report.pictures.figure import Figure
from fsrcheck.report.pictures.graphs import explorer_html, graph_html

__all__ = ["SCRIPT", "STYLE", "Figure", "figures"]

STYLE = files(__name__).joinpath("pictures.css").read_text(encoding="utf-8")
SCRIPT = files(__name__).joinpath("explorer.js").read_text(encoding="utf-8")


def figures(results: Results) -> list[Figure]:
    """The graphs, the explorers and the charts, each in the order of their claims, and then the coverage."""
    exhibits = sorted(results.get("exhibits", []), key=lambda e: ("chart" in e["drawing"], "explorer" in e["drawing"]))
    drawn = [
        Figure(
            f"picture-{number}", exhibit["title"], exhibit["caption"], _html(exhibit["drawing"], f"picture-{number}")
        )
        for number, exhibit in enumerate(exhibits, 1)
    ]
    coverage = coverage_figure(results["claims"])
    return [*drawn, coverage] if coverage else drawn


def _html(drawing: Drawing, figure_id: str) -> str:
    if "graph" in drawing:
        return graph_html(drawing["graph"])
    if "explorer" in drawing:
        return explorer_html(drawing["explorer"])
    if "chart" in drawing:
        return chart_html(drawing["chart"], figure_id)
    return (
        f'<p class="pic-failure"><strong>This picture could not be computed.</strong> {escape(drawing["failure"])}</p>'
    )
