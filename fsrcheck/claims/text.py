"""What claims say of the text that they are about: its places, its definitions, and its faults."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal, get_args

from fsrcheck.claims.arguments import require, require_type

ErratumKind = Literal["false", "gap", "typo"]
Severity = Literal["major", "minor", "copy-edit"]
SEVERITIES: tuple[Severity, ...] = get_args(Severity)
"""Most serious first."""


@dataclass(frozen=True)
class Place:
    """Where a passage stands in a text.

    ``name`` and ``section`` find it in the PDF. The lines and the LaTeX label find it in the source.

    >>> place = Place("Lemma 3", "2.1", 140, 146, "lem:parity")
    >>> place.name, place.line, place.end_line
    ('Lemma 3', 140, 146)
    """

    name: str
    section: str
    line: int
    end_line: int | None = None
    label: str | None = None

    def __post_init__(self) -> None:
        require_type("section", self.section, str, "text")
        require_type("line", self.line, int, "an int")


@dataclass(frozen=True)
class Definition:
    """A passage that gives a meaning to words, or to symbols in ``$…$``.

    ``audit --paper`` charges an edit of it to each claim in its scope that uses one of the terms, however indirectly.
    Without terms it is a convention, on which every claim in its scope depends.

    >>> conjugate = Definition(Place("Definition 2", "2", 88, 90), ["conjugate"], scope="section")
    >>> conjugate.terms
    ['conjugate']
    """

    where: Place
    terms: Sequence[str] = ()
    _: KW_ONLY
    scope: Literal["paper", "section"] = "paper"
    """The whole paper, or the rest of the section."""

    def __post_init__(self) -> None:
        require_type("where", self.where, Place, "a Place")
        if isinstance(self.terms, str) or not all(isinstance(term, str) for term in self.terms):
            raise TypeError(f"terms must be a list of words or formulas, not {self.terms!r}")
        require("scope", self.scope, ("paper", "section"))


@dataclass(frozen=True)
class Edit:
    """A change of the LaTeX source that repairs an erratum. ``fsrcheck revise`` makes it.

    ``old`` is a few words that occur just once in the erratum's lines, or else on the source line ``line``. They may
    run over a line break. To insert text, repeat them in ``new``.

    >>> Edit("$n > 3$", r"$n \\geq 3$").old
    '$n > 3$'
    """

    old: str
    new: str
    _: KW_ONLY
    line: int | None = None

    def __post_init__(self) -> None:
        require_type("old", self.old, str, "text")
        require_type("new", self.new, str, "text")
        require_type("line", self.line, int | None, "an int")
        if not self.old.strip() or self.old == self.new:
            raise ValueError("an edit must find some words, and change them")


def default_severity(kind: ErratumKind, affects_theorems: bool) -> Severity:
    return "major" if affects_theorems or kind == "false" else "minor"


@dataclass(frozen=True)
class Erratum:
    """A fault in the text: a false statement, a gap (a routine step or case that is left out) or a typo.

    A claim takes it in ``errata``, and the report lists it with its repair.

    >>> erratum = Erratum("typo", Place("Lemma 3", "2.1", 142), printed="$n > 3$", repair="$n ≥ 3$")
    >>> erratum.kind, erratum.affects_theorems
    ('typo', False)
    """

    kind: ErratumKind
    where: Place
    _: KW_ONLY
    printed: str
    repair: str
    effect: str = ""
    """Why the theorems are affected, or are not."""
    affects_theorems: bool = False
    severity: Severity | None = None
    """Major if a proof needs the change, minor if the mathematics is misstated harmlessly, or else a copy-edit.

    By default it is major for a false statement and where a theorem is affected, and otherwise minor.
    """
    edits: Sequence[Edit] = ()

    def __post_init__(self) -> None:
        if self.severity is not None:
            require("severity", self.severity, SEVERITIES)
        require_type("edits", self.edits, list | tuple, "a list")
        for edit in self.edits:
            require_type("each of edits", edit, Edit, "an Edit")
        require("kind", self.kind, get_args(ErratumKind))
        require_type("where", self.where, Place, "a Place")
