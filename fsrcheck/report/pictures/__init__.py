"""Pictures drawn from the results. Their colours are the page's CSS variables."""

from importlib.resources import files

from fsrcheck.audit.results import Results
from fsrcheck.report.pictures.figure import Figure

__all__ = ["SCRIPT", "STYLE", "Figure", "figures"]

STYLE = files(__name__).joinpath("pictures.css").read_text(encoding="utf-8")
SCRIPT = files(__name__).joinpath("explorer.js").read_text(encoding="utf-8")


def figures(results: Results) -> list[Figure]:
    return []
