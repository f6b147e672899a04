"""The formats of a report. Each one's libraries load only when it is rendered."""

import importlib
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from fsrcheck import bidi

if TYPE_CHECKING:
    from fsrcheck.report.overview import Overview


class Format(NamedTuple):
    module: str
    suffix: str


FORMATS = {
    "html": Format("html", ".html"),
    "md": Format("markdown", ".md"),
    "tex": Format("latex", ".tex"),
    "junit": Format("junit", ".xml"),
}
SUMMARY_FORMATS = ("md", "tex")


def format_of(file: Path) -> str | None:
    return next((name for name, format_ in FORMATS.items() if file.suffix.lower() == format_.suffix), None)


def render(name: str, overview: "Overview", *, summary: bool = False) -> str:
    module = importlib.import_module(f"fsrcheck.report.{FORMATS[name].module}")
    document: str = module.render_summary(overview) if summary else module.render(overview)
    return bidi.spelled_out(document)
