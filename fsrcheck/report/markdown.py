"""The report in GitHub's Markdown, always short enough for a comment on a pull request."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import ErratumRecord, is_mismatch
from fsrcheck.report import passages, wording
from fsrcheck.report.folded_graph import FoldedGraph, folded_graph
from fsrcheck.report.markdown_text import code, listing, literal, mermaid_label, prose
from fsrcheck.report.overview import Overview
from fsrcheck.report.passages import Entry
from fsrcheck.report.proof_steps import PrintedProof, Step
from fsrcheck.report.summary import summary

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

    @property
    def least(self) -> int:
        """The room that it needs to leave out no item."""
        return _size([self, *self.shorter][-1].whole)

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
    # The short sections are served first, and the long ones share what is left. Only then does any get more detail.
    waiting = sorted(range(len(sections)), key=lambda index: sections[index].least)
    room, shown = _ROOM, {}
    for served, index in enumerate(waiting):
        shown[index] = sections[index].within(min(sections[index].least, room // (len(waiting) - served)))
        room -= _size(shown[index])
    for index, section in enumerate(sections):
        room += _size(shown[index])
        if section.least <= room:
            shown[index] = section.within(room)
        room -= _size(shown[index])
    return "".join(shown[index] for index in sorted(shown)).rstrip() + "\n"


def render_summary(overview: Overview) -> str:
    title, preface, conclusion, sections = summary(overview)
    paragraphs = [f"# {prose(title)}", prose(preface)]
    for index, (heading, body) in enumerate(sections):
        paragraphs += [f"## {heading}", f"**{prose(conclusion)}**" * (index == 0)]
        for lead, text, repair in body:
            shown = f"*Problem:* {prose(text)} *Repair:* {prose(repair)}" if repair else prose(text)
            paragraphs.append(f"**{prose(lead)}** {shown}" if lead else shown)
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _size(text: str) -> int:
    return len(text.encode())


def _sections(overview: Overview) -> Iterator[_Block]:
    yield _Block("", [f"# {prose(passages.title(overview))}"], ("title", "titles"))
    for alert, notes in (("CAUTION", overview.failures), ("WARNING", overview.caveats)):
        if notes:
            yield _Block(f"> [!{alert}]", [f"> {prose(note)}\n>" for note in notes], ("warning", "warnings"))
    entries = map(_bullet, passages.conclusion(overview))
    yield _Block("## Conclusion\n", [f"**{prose(overview.conclusion)}**\n", *entries])
    if errata := [_erratum(overview, erratum) for erratum in overview.errata if not overview.is_slight(erratum)]:
        yield _Block("## Errata\n", errata, ("erratum", "errata"))
    if slight := [_copy_edit(overview, erratum) for erratum in overview.errata if overview.is_slight(erratum)]:
        opening = "## Copy-edits\n\n| No. | Place | Problem | Repair |\n|---|---|---|---|"
        yield _Block(opening, slight, ("copy-edit", "copy-edits"))
    if overview.resolved_errata:
        title, resolved = passages.resolved(overview)
        yield _Block(f"## {title}\n", list(map(_bullet, resolved)))
    if overview.printed_proofs:
        yield _proofs(overview)
    graph = folded_graph({claim["id"]: claim for claim in overview.of_the_text})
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


def _erratum(overview: Overview, erratum: ErratumRecord) -> str:
    lines = [
        f"### {overview.number(erratum)}. {prose(passages.erratum_heading(erratum))}\n",
        _bullet(Entry("Problem", erratum["printed"])),
    ]
    if witness := overview.witness(erratum):
        lines.append(f"- **Witness:** {_witness(witness)}")
    return "\n".join([*lines, *map(_bullet, passages.repair(overview, erratum)), ""])


def _copy_edit(overview: Overview, erratum: ErratumRecord) -> str:
    cells = [wording.place_in_print(erratum["where"]), erratum["printed"], erratum["repair"]]
    return f"| {overview.number(erratum)} | {' | '.join(map(prose, cells))} |"


def _proofs(overview: Overview) -> _Block:
    def step_line(number: int, step: Step, proof: PrintedProof, detail: int) -> str:
        place = passages.step_place(step.claim, proof) if detail else ""
        line = f"{number}. **{literal(step.claim['id'])}**{f' ({prose(place)})' if place else ''}: "
        statement = f" {prose(step.claim['statement'])}" if detail == 2 else ""
        errata = f" *{passages.errata_references(overview, step.errata)}*" if step.errata else ""
        return f"{line}{_verdict(overview, step.claim)}.{statement}{errata}"

    def version(detail: int, *shorter: _Block) -> _Block:
        note = "Each proof is divided into its steps, in printed order."
        if detail < 2:
            note += f" *Left out for want of room: the statements of the steps. {_ELSEWHERE}*"
        proofs = [
            f"**{prose(passages.proof_heading(proof))}.** {prose(passages.proof_status(overview, proof))}\n\n"
            + "".join(f"{step_line(number, step, proof, detail)}\n" for number, step in enumerate(proof.steps, 1))
            for proof in overview.printed_proofs
        ]
        return _Block(f"## The printed proofs\n\n{note}\n", proofs, ("proof", "proofs"), list(shorter))

    return version(2, version(1), version(0))


def _verdict(overview: Overview, claim: ClaimResult) -> str:
    is_quiet = claim["verdict"] == "holds" or claim["id"] in overview.superseded
    return overview.verdict(claim) if is_quiet else f"**{overview.verdict(claim)}**"


def _graph(overview: Overview, graph: FoldedGraph) -> str:
    linked = {node for edge in graph.edges for node in edge}
    names = {node: f"n{number}" for number, node in enumerate(node for node in graph.nodes if node in linked)}
    lines = ["flowchart LR"]
    for node, name in names.items():
        claim = overview.claims[node]
        label = f'"{mermaid_label(node)}<br>{overview.verdict(claim)}"'
        style = (claim["verdict"] == "holds" and claim["strength"]) or claim["verdict"]
        style = "unknown" if node in overview.superseded else style
        lines.append(f"{name}{f'[[{label}]]' if claim['headline'] else f'({label})'}:::{style.replace('-', '')}")
    lines += [f"{names[premise]} --> {names[user]}" for premise, user in graph.edges]
    lines += [f"classDef {name.replace('-', '')} {style},color:#111111" for name, style in _STYLES.items()]
    source = "\n".join(lines)
    if len(graph.edges) > _MOST_EDGES or _size(source) > _GRAPH_ROOM:
        return f"*Left out for want of room: a graph of {len(names)} nodes and {len(graph.edges)} arrows. {_ELSEWHERE}*"
    legend = (
        "An arrow leads from a premise to what uses it. Parts and steps are folded into their claim, "
        "and claims with no arrow are not drawn. An arrow that others imply is left out."
    )
    return f"{legend}\n\n```mermaid\n{source}\n```"


def _claims(overview: Overview, graph: FoldedGraph) -> _Block:
    def urgency(claim: ClaimResult) -> tuple[bool, ...]:
        failed = is_mismatch(claim) or bool(passages.unfinished_checks(claim))
        return not failed, not claim["headline"], claim["verdict"] == "holds" or claim["id"] in overview.superseded

    # A step is shown with its proof, and here again only if it failed or is a main result.
    steps = {step.claim["id"] for proof in overview.printed_proofs for step in proof.steps}
    claims = sorted((c for c in overview.of_the_text if c["id"] not in steps or not all(urgency(c)[:2])), key=urgency)
    notable = {claim["id"] for claim in claims if not all(urgency(claim))}

    def table(stated: Collection[str], *shorter: _Block) -> _Block:
        note = "Failures, main results and claims that do not hold come first."
        note += " The steps of the proofs are listed above." * bool(steps)
        if missing := sum(claim["id"] not in stated for claim in claims):
            note += f" *Left out for want of room: the statements of {wording.count(missing, 'claim')}. {_ELSEWHERE}*"
        opening = f"## Claims\n\n{note}\n\n| Claim | Verdict | Method and sizes |\n|---|---|---|"
        rows = [_row(overview, claim, claim["id"] in stated) for claim in claims]
        return _Block(opening, rows, ("claim", "claims"), list(shorter))

    return table(overview.claims, table(notable | set(graph.nodes)), table(notable), table(()))


def _row(overview: Overview, claim: ClaimResult, stated: bool) -> str:
    name, evidence = f"**{literal(claim['id'])}**", prose(passages.evidence(claim))
    if stated:
        name += f": {prose(claim['statement'])}"
        for key, value in wording.witness_of(claim) if claim["verdict"] == "refuted" else []:
            evidence += f"<br>{literal(f'{key} = {value}')}"
    return f"| {name} | {_verdict(overview, claim)} | {evidence} |"
