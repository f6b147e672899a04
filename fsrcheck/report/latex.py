"""The report as a LaTeX document, whose body can be lifted into a paper as an appendix.

So the body defines no macro and no label, keeps its settings in a group, and has no table or float: it also fits
a page of two columns.
"""

from collections.abc import Iterable, Iterator

from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import ErratumRecord
from fsrcheck.report import passages, wording
from fsrcheck.report.latex_text import code, listing, literal, prose
from fsrcheck.report.overview import Overview
from fsrcheck.report.passages import Entry

_OPENING = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage{amsmath,amssymb}
\usepackage[margin=28mm]{geometry}
\begin{document}
\appendix

% BEGIN APPENDIX. Copy from here to END APPENDIX into a paper that loads amsmath and amssymb.
\begingroup"""
_SETTINGS = r"""\setlength{\parindent}{0pt}\setlength{\parskip}{2pt plus 1pt}
\setlength{\rightskip}{0pt plus 6em}\setlength{\emergencystretch}{\linewidth}
\clubpenalty=10000 \widowpenalty=10000 \hyphenpenalty=2000 \hbadness=10000"""
_CLOSING = r"""\endgroup
% END APPENDIX

\end{document}
"""


def render(overview: Overview) -> str:
    return "\n\n".join([_OPENING, *_body(overview), _CLOSING])


def _body(overview: Overview) -> Iterator[str]:
    yield r"\section{Verification report}"
    yield _SETTINGS
    subject = overview.results["subject"]
    if subject["title"]:
        yield rf"\emph{{{prose(subject['title'])}}}" + (f" ({prose(subject['source'])})" if subject["source"] else "")
    if notes := overview.failures + overview.caveats:
        yield r"\medskip\hrule\smallskip"
        yield from (_bold(prose(note)) for note in notes)
        yield r"\smallskip\hrule"
    yield r"\subsection{Conclusion}"
    yield _bold(prose(overview.conclusion)) + r"\smallskip"
    yield from _entries(passages.conclusion(overview))
    if overview.errata:
        yield r"\subsection{Errata}"
        for number, erratum in enumerate(overview.errata, 1):
            yield _erratum(overview, number, erratum)
    yield r"\subsection{Claims}"
    yield from map(_claim, overview.claims.values())
    for title, entries in passages.closing(overview):
        yield rf"\subsection{{{title}}}"
        yield from _entries(entries)
        if title == "Versions":
            yield _hanging(f"{_bold('To run it again:')} {code(overview.command())}")


def _bold(text: str) -> str:
    return rf"\textbf{{\boldmath {text}}}"


def _hanging(text: str) -> str:
    return rf"\hangindent=1.5em\relax {text}\par"


def _entries(entries: Iterable[Entry]) -> Iterator[str]:
    for term, text, listings in entries:
        opening = _bold(f"{prose(term)}:") + " " if term else r"\makebox[1.5em][l]{\textbullet}"
        yield _hanging(opening + prose(text))
        yield from map(listing, listings)


def _block(heading: str, paragraphs: Iterable[str]) -> str:
    """A heading, and paragraphs indented under it."""
    body = "\n\\par ".join(paragraphs)
    return f"\\medbreak {heading}\\par\\nobreak\n{{\\leftskip=1.5em\\relax {body}\\par}}"


def _labelled(label: str, text: str) -> str:
    return rf"\emph{{{label}:}}~{text}"


def _witness(entries: list[tuple[str, str]]) -> list[str]:
    """A paragraph for each long entry, since TeX holds a paragraph in memory."""
    shown = [f"{literal(name)}~=~{code(value)}" for name, value in entries]
    if len(joined := "; ".join(shown)) < 1000:
        return [_labelled("Witness", joined)] if shown else []
    return [_labelled("Witness", shown[0]), *shown[1:]]


def _erratum(overview: Overview, number: int, erratum: ErratumRecord) -> str:
    paragraphs = [_labelled("Printed", prose(erratum["printed"])), *_witness(overview.witness(erratum))]
    paragraphs += [_labelled(term, prose(text)) for term, text, _ in passages.repair(overview, erratum)]
    return _block(_bold(f"{number}. {prose(passages.erratum_heading(erratum))}"), paragraphs)


def _claim(claim: ClaimResult) -> str:
    verdict = passages.verdict(claim)
    verdict = rf"\textsf{{{verdict}}}" if claim["verdict"] == "holds" else rf"\fbox{{\textsf{{{verdict}}}}}"
    # The verdict stands at the right margin, on the next line if the id leaves no room.
    heading = rf"{_bold(literal(claim['id']))}\hfill\penalty0\hspace*{{1em plus 1fill}}\mbox{{{verdict}}}"
    notes = [_labelled("Place", f"{prose(wording.place(claim['where']))}.")] if claim["where"] else []
    notes.append(_labelled("Basis", f"{prose(passages.evidence(claim))}."))
    if claim["uses"]:
        notes.append(_labelled("Uses", f"{literal(', '.join(claim['uses']))}."))
    witness = _witness(wording.witness_of(claim)) if claim["verdict"] == "refuted" else []
    return _block(heading, [prose(claim["statement"]), *witness, r"\nobreak\footnotesize " + "\n".join(notes)])
