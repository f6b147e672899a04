"""The report as a LaTeX document, whose body can be lifted into a paper as an appendix.

So the body defines no macro and no label, keeps its settings in a group, and has no float or tabular: it also fits
a page of two columns.
"""

from collections.abc import Iterable, Iterator

from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import ErratumRecord
from fsrcheck.report import passages, wording
from fsrcheck.report.latex_text import code, listing, literal, prose
from fsrcheck.report.overview import Overview
from fsrcheck.report.passages import Entry
from fsrcheck.report.proof_steps import PrintedProof
from fsrcheck.report.summary import summary

_PACKAGES = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage{amsmath,amssymb}
"""
_OPENING = r"""\usepackage[margin=25mm]{geometry}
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
# summary.py estimates the length of a summary from this size of the page.
_SUMMARY_OPENING = r"""\usepackage[textwidth=475pt,textheight=756pt,centering,footskip=20pt]{geometry}
\begin{document}"""
_LONGEST_ROW = 500
"""A row of the table of copy-edits cannot break across pages, so a longer one is set as other errata are."""


def render(overview: Overview) -> str:
    return "\n\n".join([_PACKAGES + _OPENING, *_body(overview), _CLOSING])


def render_summary(overview: Overview) -> str:
    title, preface, conclusion, sections = summary(overview)
    settings = _SETTINGS + r"\frenchspacing\setlength{\parskip}{3pt plus 1pt}"
    paragraphs = [_PACKAGES + _SUMMARY_OPENING, settings, rf"{{\large {_bold(prose(title))}\par}}", prose(preface)]
    for index, (heading, body) in enumerate(sections):
        paragraphs.append(rf"\medbreak{{\large {_bold(heading)}\par}}\nobreak")
        paragraphs.append(_bold(prose(conclusion)) * (index == 0))
        for lead, text, repair in body:
            shown = (
                f"{_labelled('Problem', prose(text))} {_labelled('Repair', prose(repair))}" if repair else prose(text)
            )
            paragraphs.append(f"{_bold(prose(lead))} {shown}" if lead else shown)
    return "\n\n".join([*filter(None, paragraphs), "\\end{document}\n"])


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
    rows = [e for e in overview.errata if overview.is_slight(e) and len("".join(_cells(e))) <= _LONGEST_ROW]
    if errata := [erratum for erratum in overview.errata if erratum not in rows]:
        yield r"\subsection{Errata}"
        yield from (_erratum(overview, erratum) for erratum in errata)
    if rows:
        yield r"\subsection{Copy-edits}"
        yield _copy_edits(overview, rows)
    if overview.resolved_errata:
        title, resolved = passages.resolved(overview)
        yield rf"\subsection{{{title}}}"
        yield from _entries(resolved)
    if overview.printed_proofs:
        yield r"\subsection{The printed proofs}"
        yield "Each proof is divided into its steps, in printed order."
        yield from (_proof(overview, proof) for proof in overview.printed_proofs)
    steps = {step.claim["id"] for proof in overview.printed_proofs for step in proof.steps}
    yield r"\subsection{The other claims}" if steps else r"\subsection{Claims}"
    yield from (_claim(overview, claim) for claim in overview.of_the_text if claim["id"] not in steps)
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


def _erratum(overview: Overview, erratum: ErratumRecord) -> str:
    paragraphs = [_labelled("Problem", prose(erratum["printed"])), *_witness(overview.witness(erratum))]
    paragraphs += [_labelled(term, prose(text)) for term, text, _ in passages.repair(overview, erratum)]
    return _block(_bold(f"{overview.number(erratum)}. {prose(passages.erratum_heading(erratum))}"), paragraphs)


def _cells(erratum: ErratumRecord) -> list[str]:
    return [wording.place_in_print(erratum["where"]), erratum["printed"], erratum["repair"]]


def _copy_edits(overview: Overview, errata: Iterable[ErratumRecord]) -> str:
    """A table made of boxes, since a tabular cannot break across pages."""

    def row(number: str, place: str, change: str) -> str:
        cells = zip((0.07, 0.29, 0.6), (number, place, change), strict=True)
        return r"\hfill".join(
            rf"\parbox[t]{{{share}\linewidth}}{{\raggedright\strut {cell}\strut}}" for share, cell in cells
        )

    rows = [row(*map(_bold, ("No.", "Place", "Problem, and repair"))) + r"\par\nobreak\hrule\nobreak"]
    for erratum in errata:
        place, problem, repair = _cells(erratum)
        change = f"{prose(wording.sentence(problem))} {_labelled('Repair', prose(repair))}"
        rows.append(row(str(overview.number(erratum)), prose(place), change) + r"\par")
    return "{\\footnotesize\n" + "\n".join(rows) + "}"


def _proof(overview: Overview, proof: PrintedProof) -> str:
    paragraphs = [rf"\medbreak {_bold(prose(passages.proof_heading(proof)))}\par\nobreak"]
    paragraphs.append(rf"{{\small {prose(passages.proof_status(overview, proof))}\par}}\nobreak")
    for number, (claim, errata) in enumerate(proof.steps, 1):
        notes = [wording.capitalised(passages.step_place(claim, proof)), passages.evidence(claim)]
        references = _bold(passages.errata_references(overview, errata)) if errata else ""
        paragraphs.append(_statement(overview, claim, notes, rf"\makebox[2em][l]{{{number}.}}", references))
    return "\n".join(paragraphs)


def _claim(overview: Overview, claim: ClaimResult) -> str:
    notes = [wording.capitalised(wording.place(claim["where"])) if claim["where"] else "", passages.evidence(claim)]
    return _statement(overview, claim, [*notes, f"uses {', '.join(claim['uses'])}" if claim["uses"] else ""])


def _statement(overview: Overview, claim: ClaimResult, notes: list[str], before: str = "", after: str = "") -> str:
    """A claim as one paragraph, which its witness follows."""
    is_quiet = claim["verdict"] == "holds" or claim["id"] in overview.superseded
    verdict = rf"\textsf{{{overview.verdict(claim)}}}"
    heading = f"{before}{_bold(literal(claim['id']))} " + (f"({verdict})." if is_quiet else rf"\fbox{{{verdict}}}")
    details = "; ".join(map(prose, filter(None, notes)))
    paragraphs = [rf"{heading} {prose(claim['statement'])} {{\footnotesize [{details}]}} {after}"]
    if claim["verdict"] == "refuted" and not is_quiet:
        paragraphs += [rf"\hspace*{{2em}}{entry}" for entry in _witness(wording.witness_of(claim))]
    return r"{\small " + "\n".join(rf"\hangindent=2em\relax {paragraph}\par" for paragraph in paragraphs) + "}"
