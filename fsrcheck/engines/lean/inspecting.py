"""What ``Inspect.lean`` prints, put together: each theorem's statement, definitions, axioms and modules."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

from fsrcheck.digests import digest
from fsrcheck.engines.evidence import DefinitionRecord
from fsrcheck.engines.lean.project import Project
from fsrcheck.engines.lean.syntax import without_comments
from fsrcheck.graphs import reachable

STANDARD_AXIOMS = frozenset({"propext", "Classical.choice", "Quot.sound"})

Printed = Sequence[Mapping[str, Any]]


class Theorem(TypedDict):
    source: str
    """The docstring and the statement, as Lean understood it."""
    definitions: dict[str, DefinitionRecord]
    """The statement, and every definition that it reaches."""
    axioms: list[str]
    """Those that it rests on, beyond the standard ones."""
    modules: list[str]
    """Those that hold a constant that it rests on, Lean's own aside."""
    imports: list[str]
    """Those of them that its own module must import. Lean proves a definition's equations again in each module that
    needs them, and credits any one of the copies."""
    rests_on: list[str]
    """Itself, and the theorems of those modules that it rests on, except the ones that Lean generated."""


def theorems(project: Project, printed: Printed) -> dict[str, Theorem]:
    """By the names under which they were asked for."""
    constants = {line["name"]: line for line in printed if line["kind"] == "constant"}
    users = defaultdict(list)
    for name, constant in constants.items():
        for used in constant["uses"]:
            users[used].append(name)
    axioms = [name for name, constant in constants.items() if constant["axiom"] and name not in STANDARD_AXIOMS]
    resting_on = {axiom: set(reachable([axiom], users.__getitem__)) for axiom in axioms}
    own = {name: [used for used in line["uses"] if constants[used]["module"]] for name, line in constants.items()}
    written = {name: [used for used in uses if not constants[used]["on_demand"]] for name, uses in own.items()}
    every = definitions(project, printed)

    def theorem(line: Mapping[str, Any]) -> Theorem:
        name = line["name"]
        reached = {other: every[other] for other in sorted(reachable([name], lambda other: every[other]["uses"]))}
        statement: DefinitionRecord = {**reached.pop(name), "text": f"{line['text']}\n{every[name]['text']}".strip()}
        below = [constants[other] for other in reachable([name], own.__getitem__)]
        modules = {constant["module"] for constant in below} - {None}
        imports = {constants[other]["module"] for other in reachable([name], written.__getitem__)} - {None}
        return {
            "source": line["source"],
            "definitions": {line["asked"]: statement, **reached},
            "axioms": sorted(axiom for axiom in axioms if name in resting_on[axiom]),
            "modules": sorted(map(_unquoted, modules)),
            "imports": sorted(map(_unquoted, imports)),
            "rests_on": sorted({line["asked"], *(constant["name"] for constant in below if constant["theorem"])}),
        }

    return {line["asked"]: theorem(line) for line in printed if line["kind"] == "theorem"}


def definitions(project: Project, printed: Printed) -> dict[str, DefinitionRecord]:
    """A script's own definitions are left out: they are part of the check that wrote them."""
    theorem_names = {line["name"] for line in printed if line["kind"] == "theorem"}
    return {
        line["name"]: {
            "text": _text(project, line, is_theorem=line["name"] in theorem_names),
            "digest": digest(line["form"])[:32],
            "uses": sorted(set(line["uses"]) - {line["name"]}),
        }
        for line in printed
        if line["kind"] == "definition" and line["module"]
    }


def _text(project: Project, line: Mapping[str, Any], *, is_theorem: bool) -> str:
    """With the private definitions that it names. A theorem has only those, since its own lines hold its proof."""
    places = [(_unquoted(module), first, last) for module, first, last in line["places"][is_theorem:] if module]
    sources = [without_comments(project.lines(*place)) for place in places if place[0] in project.modules]
    lines = [text.rstrip() for source in sources for text in source.split("\n") if text.strip()]
    return "\n".join(lines) if lines or is_theorem else f"{line['name']}, of the module {line['module']}"


def _unquoted(module: str) -> str:
    return module.replace("«", "").replace("»", "")
