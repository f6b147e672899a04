"""The report in GitHub's Markdown, always short enough for a comment on a pull request."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import ErratumRecord, is_mismatch
from fsrcheck.report import passages, wording
from fsrcheck.report.markdown_text import code, listing, literal, mermaid_label, prose
from fsrcheck.report.outline import Outline, outline
from fsrcheck.report.overview import Overview
from fsrcheck.report.passages import Entry

# GitHub's limit is 65,536 characters. Counting bytes meets it however a character is counted.
_ROOM = 65_000
_NOTE_ROOM = 200
_ELSEWHERE = "The HTML report has everything."
# Mermaid refuses a graph of more than 500 edges, and one is unreadable well before that.
_MOST_EDGES = 250
_GRAPH_ROOM = 12_000
_STYLES = {
    "all-sizes": "fill:#b7e4c7,stroke:#1b6b3a,stroke-width:2px",
    "bounded": "fill:#d6e8fa,stroke:#1f5c99",
    "sampled": "fill:#fdf0c4,stroke:#8a6500",
    "refuted": "fill:#fad4d0,stroke:#b3261e,stroke-width:2px",
    "assumed": "fill:#eeeeee,stroke:#555555,stroke-dasharray:4",
    "unknown": "fill:#ffffff,stroke:#555555,stroke-dasharray:2",
}


@dataclass(frozen=True)
class _Block:
    opening: str
    items: list[str]
    """Those that matter most come first."""
    noun: tuple[str, str] = ("entry", "entries")
    shorter: list["_Block"] = field(default_factory=list)
    """Versions to fall back on, in turn, before any item is left out."""

    @property
    def whole(self) -> str:
        return "\n".join([self.opening, *self.items]).strip() + "\n\n"

    def within(self, room: int) -> str:
        for version in (self, *self.shorter):
            if _size(version.whole) <= room:
                return version.whole
        room -= _size(version.opening) + _NOTE_ROOM
        kept = []
        for item in version.items:
            if _size(item) < room:
                kept.append(item)
                room -= _size(item) + 1
        missing = wording.count(len(version.items) - len(kept), *self.noun)
        return _Block(version.opening, [*kept, f"\n*Left out for want of room: {missing}. {_ELSEWHERE}*"]).whole


def render(overview: Overview) -> str:
    sections = list(_sections(overview))
    # The short sections are served first, and the long ones share what is left.
    waiting = sorted(range(len(sections)), key=lambda index: _size(sections[index].whole))
    room, shown = _ROOM, {}
    for served, index in enumerate(waiting):
        shown[index] = sections[index].within(room // (len(waiting) - served))
        room -= _size(shown[index])
    return "".join(shown[index] for index in sorted(shown)).rstrip() + "\n"


def _size(text: str) -> int:
    return len(text.encode())


def _sections(overview: Overview) -> Iterator[_Block]:
    yield _Block("", [f"# {prose(passages.title(overview))}"], ("title", "titles"))
    for alert, notes in (("CAUTION", overview.failures), ("WARNING", overview.caveats)):
        if notes:
            yield _Block(f"> [!{alert}]", [f"> {prose(note)}\n>" for note in notes], ("warning", "warnings"))
    entries = map(_bullet, passages.conclusion(overview))
    yield _Block("## Conclusion\n", [f"**{prose(overview.conclusion)}**\n", *entries])
    if overview.errata:
        errata = [_erratum(overview, number, erratum) for number, erratum in enumerate(overview.errata, 1)]
        yield _Block("## Errata\n", errata, ("erratum", "errata"))
    graph = outline(overview.claims)
    if graph.edges:
        yield _Block("## Dependency graph\n", [_graph(overview, graph)], ("graph", "graphs"))
    yield _claims(overview, graph)
    for title, closing in passages.closing(overview):
        command = [f"- **To run it again:** {code(overview.command())}"] if title == "Versions" else []
        yield _Block(f"## {title}\n", [*map(_bullet, closing), *command])


def _bullet(entry: Entry) -> str:
    line = f"- **{prose(entry.term)}:** {prose(entry.text)}" if entry.term else f"- {prose(entry.text)}"
    return "\n".join([line, *map(listing, entry.listings)])


def _witness(entries: list[tuple[str, str]]) -> str:
    return ", ".join(code(f"{name} = {value}") for name, value in entries)


def _erratum(overview: Overview, number: int, erratum: ErratumRecord) -> str:
    lines = [
        f"### {number}. {prose(passages.erratum_heading(erratum))}\n",
        _bullet(Entry("Printed", erratum["printed"])),
    ]
    if witness := overview.witness(erratum):
        lines.append(f"- **Witness:** {_witness(witness)}")
    return "\n".join([*lines, *map(_bullet, passages.repair(overview, erratum)), ""])


def _graph(overview: Overview, graph: Outline) -> str:
    linked = {node for edge in graph.edges for node in edge}
    names = {node: f"n{number}" for number, node in enumerate(node for node in graph.nodes if node in linked)}
    lines = ["flowchart LR"]
    for node, name in names.items():
        claim = overview.claims[node]
        label = f'"{mermaid_label(node)}<br>{passages.verdict(claim)}"'
        style = (claim["verdict"] == "holds" and claim["strength"]) or claim["verdict"]
        lines.append(f"{name}{f'[[{label}]]' if claim['headline'] else f'({label})'}:::{style.replace('-', '')}")
    lines += [f"{names[premise]} --> {names[user]}" for premise, user in graph.edges]
    lines += [f"classDef {name.replace('-', '')} {style},color:#111111" for name, style in _STYLES.items()]
    source = "\n".join(lines)
    if len(graph.edges) > _MOST_EDGES or _size(source) > _GRAPH_ROOM:
        return f"*Left out for want of room: a graph of {len(names)} nodes and {len(graph.edges)} arrows. {_ELSEWHERE}*"
    legend = (
        "An arrow leads from a premise to what uses it. Parts and steps are folded into their claim, "
        "and claims with no arrow are not drawn."
    )
    return f"{legend}\n\n```mermaid\n{source}\n```"


def _claims(overview: Overview, graph: Outline) -> _Block:
    def urgency(claim: ClaimResult) -> tuple[bool, ...]:
        failed = is_mismatch(claim) or bool(passages.unfinished_checks(claim))
        return not failed, not claim["headline"], claim["verdict"] == "holds"

    claims = sorted(overview.claims.values(), key=urgency)
    notable = {claim["id"] for claim in claims if not all(urgency(claim))}

    def table(stated: Collection[str], *shorter: _Block) -> _Block:
        note = "Failures, main results and claims that do not hold come first."
        if missing := len(claims) - len(stated):
            note += f" *Left out for want of room: the statements of {wording.count(missing, 'claim')}. {_ELSEWHERE}*"
        opening = f"## Claims\n\n{note}\n\n| Claim | Verdict | Method and sizes |\n|---|---|---|"
        rows = [_row(claim, claim["id"] in stated) for claim in claims]
        return _Block(opening, rows, ("claim", "claims"), list(shorter))

    return table(overview.claims, table(notable | set(graph.nodes)), table(notable), table(()))


def _row(claim: ClaimResult, stated: bool) -> str:
    name, evidence = f"**{literal(claim['id'])}**", prose(passages.evidence(claim))
    if stated:
        name += f": {prose(claim['statement'])}"
        for key, value in wording.witness_of(claim) if claim["verdict"] == "refuted" else []:
            evidence += f"<br>{literal(f'{key} = {value}')}"
    verdict = passages.verdict(claim)
    return f"| {name} | {verdict if claim['verdict'] == 'holds' else f'**{verdict}**'} | {evidence} |"
