"""The file in a folder of claims that remembers what the paper said: hashes, never text."""

from pathlib import Path
from typing import Annotated, Literal, NotRequired, TypedDict

from msgspec import Meta

from fsrcheck.documents import read_versioned
from fsrcheck.errors import UsageError
from fsrcheck.files import write_json
from fsrcheck.paper.passages import Passage

FILE_NAME = "fingerprints.json"
SCHEMA = 2

Count = Annotated[int, Meta(ge=0, le=10**7)]


class Mark(TypedDict):
    """A statement, algorithm or figure (a block), or a stretch of text. It is found by label or else by passage."""

    kind: Literal["block", "text"]
    digest: str
    label: NotRequired[str]
    passage: NotRequired[Passage]
    proofs: NotRequired[str]
    whole: NotRequired[bool]
    """Whether the text of a definition is whole sentences, so that words added at either end are a change."""
    gone: NotRequired[bool]
    """Whether its removal has been accepted."""
    format: NotRequired[Literal[1]]
    """Set if the mark comes from a file of format 1, for which less of the paper was read."""


class ClaimMarks(TypedDict):
    place: str
    """The place that the marks were taken from. A claim that is given another place needs new marks."""
    marks: list[Mark]


class DefiningPassage(TypedDict):
    name: str
    """From the ``Place`` of a declared definition, and otherwise the kind of passage."""
    mark: Mark


class Node(TypedDict):
    """Definitions that depend on each other, and the keys of the nodes that they depend on.

    A node's key is a hash of both. So a claim's keys stand for the very text that it was accepted with, while other
    claims are accepted with a later one.
    """

    passages: list[DefiningPassage]
    uses: str


class Site(TypedDict):
    """Where an erratum's edit goes."""

    before: str
    after: str
    """Hashes of the text on each side of its words."""
    passage: NotRequired[Passage]
    """Its lines, unless they lie outside the body."""


class Stretch(TypedDict):
    passage: Passage
    widened: tuple[Count, Count]
    """The tokens that were added at each end to tell it from its copies."""


class Origin(TypedDict):
    """What a place stood for when it was first accepted."""

    runs: list[Stretch]
    """The text on its lines."""
    margins: tuple[Count, Count]
    """Its lines without text, at each end."""
    section: NotRequired[str]
    """Its section, if that was the one around it."""
    numbers: NotRequired[dict[str, str | Passage]]
    """The label or else the text of what it mentions, by names such as ``lemma 3``."""


class Fingerprints(TypedDict):
    schema: int
    claims: dict[str, ClaimMarks]
    errata: dict[str, list[Mark]]
    acknowledged: list[str]
    """The digests of the statements that are accepted without a claim."""
    definitions: NotRequired[dict[str, list[Mark]]]
    """The marks of each declared definition, by its place."""
    dependencies: NotRequired[dict[str, str]]
    """The keys of the nodes that each claim depends on."""
    nodes: NotRequired[dict[str, Node]]
    sentences: NotRequired[list[Annotated[str, Meta(pattern=r"\A[tmp][0-9a-f]{8}( [tmp][0-9a-f]{8})*\Z")]]]
    """A hash of every sentence, after a letter: tied to a claim, else mathematical, else prose."""
    places: NotRequired[dict[str, Origin]]
    edits: NotRequired[dict[str, Site]]
    resolved: NotRequired[dict[str, list[Mark]]]
    """For an erratum that was repaired in other words, the text that took the place of its passage."""


def read_fingerprints(folder: Path) -> Fingerprints:
    path = folder / FILE_NAME
    if not path.exists():
        return {"schema": SCHEMA, "claims": {}, "errata": {}, "acknowledged": []}
    stored = read_versioned(path, Fingerprints, "a file of fingerprints", SCHEMA)
    if stored["schema"] == 1:
        for marks in [*(record["marks"] for record in stored["claims"].values()), *stored["errata"].values()]:
            for mark in marks:
                mark["format"] = 1
    nodes = stored.get("nodes", {})
    keys = " ".join([*stored.get("dependencies", {}).values(), *(node["uses"] for node in nodes.values())])
    if lost := set(keys.split()) - nodes.keys():
        raise UsageError(f'{path} is damaged: it refers to the node "{min(lost)}", which it does not hold')
    return stored


def write_fingerprints(folder: Path, fingerprints: Fingerprints) -> None:
    write_json(folder / FILE_NAME, fingerprints)
