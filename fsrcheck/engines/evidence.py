"""What an engine hands back: plain data, for one check at one size."""

from collections.abc import Mapping
from typing import Any, Literal, NotRequired, TypedDict

Outcome = Literal["holds", "refuted", "vacuous", "timeout", "skipped", "error"]
Witness = dict[str, Any]
Answer = Literal["sat", "unsat"]
Purpose = Literal["obligation", "cover"]
"""Whether a question asks for a counterexample, or for a case that meets the premise."""


class Question(TypedDict):
    """An SMT-LIB script that was put to Z3, and its answer."""

    text: str
    purpose: Purpose
    answer: Answer


class DefinitionRecord(TypedDict):
    """A piece of what a check asks: a theorem's statement, or a definition, function or constant that it reaches."""

    text: str
    """For people to read."""
    digest: str
    """Changes with the meaning, and not with comments, layout or proofs. It does not cover what it uses."""
    uses: list[str]
    """The other definitions that it names."""


class Evidence(TypedDict):
    outcome: Outcome
    cases: NotRequired[int]
    """The obligations whose premise was met."""
    witness: NotRequired[Witness]
    detail: NotRequired[str]
    seconds: NotRequired[float]
    missing_tool: NotRequired[str]
    cached: NotRequired[bool]
    source: NotRequired[str]
    """What was checked, where that is no Python function."""
    definitions: NotRequired[dict[str, DefinitionRecord]]
    """Lean's, by full name: the statements of the check's theorems, and every definition that those reach."""
    rests_on: NotRequired[list[str]]
    """The check's Lean theorems, and all those of the project that their proofs use, however indirectly."""
    versions: NotRequired[dict[str, str]]
    """Of the programs that it ran."""
    reads: NotRequired[dict[str, str]]
    """The data files that it may depend on, with their hashes."""
    questions: NotRequired[list[Question]]
    """Only when certificates are wanted."""


def passed(cases: int) -> Evidence:
    """Nothing failed. That establishes something only if some premise was met."""
    return {"outcome": "holds" if cases else "vacuous", "cases": cases}


def refuted(about: Mapping[str, object], detail: str = "") -> Evidence:
    return {"outcome": "refuted", "witness": {name: plain(value) for name, value in about.items()}, "detail": detail}


def plain(value: object) -> Any:
    """A value as JSON. Registers, cycles and circuits become their text, and bits become a string, oldest first."""
    if value is None or isinstance(value, bool | int | str):
        return value
    if isinstance(value, bytes):
        return "".join(map(str, value))
    if isinstance(value, Mapping):
        return {str(plain(key)): plain(entry) for key, entry in value.items()}
    if isinstance(value, set | frozenset):
        return sorted(map(plain, value), key=lambda entry: (len(str(entry)), str(entry)))
    if isinstance(value, list | tuple | range):
        return [plain(entry) for entry in value]
    return str(value)
