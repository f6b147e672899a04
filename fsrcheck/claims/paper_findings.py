"""What a comparison of the claims with the paper's source finds, as it is stored in the results."""

from typing import Literal, NotRequired, TypedDict

State = Literal["still printed", "repaired", "marked resolved", "edited", "not tracked"]
"""Of an erratum. A repaired one has had its own edits made."""


class Location(TypedDict):
    file: str
    """Relative to the folder of the main file."""
    line: int


class UnclaimedStatement(TypedDict):
    kind: str
    label: str | None
    at: Location


class PassageChange(TypedDict):
    """One passage, and the claims that its change touches."""

    name: str
    why: Literal["edited", "removed"]
    at: Location | None
    claims: list[str]
    definition: NotRequired[bool]
    """Whether the claims depend on the passage, and are not about it."""


class UntiedEdit(TypedDict):
    """Sentences that differ, and that no claim is about or depends on."""

    why: Literal["edited", "added", "removed"]
    at: Location


class ErratumState(TypedDict):
    claim: str
    kind: str
    name: str
    state: State
    at: Location | None


class PaperFindings(TypedDict):
    source: str
    unclaimed: list[str]
    """Each statement that no claim covers, by its label or else by its kind and place."""
    changed: list[str]
    """The claims whose passage, or a definition that they depend on, was edited or removed."""
    unrecorded: list[str]
    """The claims that have a place in the paper, but no fingerprint to compare with."""
    statements: list[UnclaimedStatement]
    """More on each of ``unclaimed``."""
    changes: list[PassageChange]
    """More on ``changed``."""
    acknowledged: list[UnclaimedStatement]
    """The statements that were accepted without a claim."""
    gone: list[str]
    """The claims whose passage was removed, and the removal accepted."""
    errata: list[ErratumState]
    compared: int
    """The number of claims that have a fingerprint."""
    accepted: bool
    untied: NotRequired[list[UntiedEdit]]
    """The edits of mathematical text that are charged to no claim."""
    prose: NotRequired[list[UntiedEdit]]
    """The edits of other text that are charged to no claim."""
    unrecorded_definitions: NotRequired[list[str]]
    """The names of the declared definitions that have no fingerprint."""
    warnings: NotRequired[list[str]]
    """What could not be followed."""
    renumbered: NotRequired[dict[str, str]]
    """This text's number for each name in a place, such as "Lemma 3", that has another one."""


def needs_attention(findings: PaperFindings) -> bool:
    return any(map(findings.get, ("unclaimed", "changed", "unrecorded", "untied", "unrecorded_definitions")))
