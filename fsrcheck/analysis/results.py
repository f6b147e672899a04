"""What ``analyze`` returns, which is also its JSON. Functions are characteristic functions in ANF."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Literal, NotRequired, TypedDict

Answer = Literal["yes", "no", "unknown"]
Check = Literal["replay", "jump"]


class CycleRecord(TypedDict):
    length: int
    state: int
    verified: Check | None
    """This is None for a cycle that is too long to follow again."""


class CyclesRecord(TypedDict):
    complete: bool
    method: str
    count: int | None
    lengths: dict[str, int]
    transient: int | None
    listed: list[CycleRecord]
    note: str


class ShortCyclesRecord(TypedDict):
    up_to: int
    complete_up_to: int
    complete: bool
    method: str
    count: int
    lengths: dict[str, int]
    listed: list[CycleRecord]
    note: str


class Verdict(TypedDict):
    answer: Answer
    method: str
    complete: bool
    note: str


class SubfsrRecord(TypedDict):
    stages: int
    characteristic: str


class FactorsRecord(TypedDict):
    outer: str
    inner: str


class Reducible(Verdict):
    subfsrs: list[SubfsrRecord]


class Decomposable(Verdict):
    factors: list[FactorsRecord]
    chain: list[str]
    """Factors whose product is the register, outermost first. It is empty without an answer, or without an ANF."""
    chain_undecided: list[int]
    """The indices of the links that are not known to be indecomposable."""


class HasSubfsr(Verdict):
    stages: int
    recurrence: str
    counterexample: int | None
    """A state of the candidate, whose sequence the register does not generate."""


class SystemRecord(TypedDict):
    bits: list[str]
    """The names of the bits of the system's state, from the lowest."""
    output: str | None
    is_register: Answer
    """Whether one register has the same output sequences. If so, all else in the analysis is about that register."""
    method: str
    note: str
    merging_states: NotRequired[list[int]]
    """A singular system that is not known to be a register has these: two states with the same successor."""


class Analysis(TypedDict):
    stages: int
    recurrence: str | None
    """This is None for a system that is no single register."""
    nonsingular: bool | None
    merging_state: NotRequired[int]
    """A singular register has this: a state with the same successor as its conjugate."""
    system: NotRequired[SystemRecord]
    """Several equations, or a netlist with flip-flops, have this."""
    cycles: NotRequired[CyclesRecord]
    short_cycles: NotRequired[ShortCyclesRecord]
    reducible: NotRequired[Reducible]
    decomposable: NotRequired[Decomposable]
    has_subfsr: NotRequired[HasSubfsr]


def by_length(lengths: Mapping[int, int]) -> dict[str, int]:
    """The numbers of cycles as JSON has them, with each length as text."""
    # Python refuses to print an int of more than 4300 digits.
    return {str(Decimal(length)): count for length, count in sorted(lengths.items())}


def has_unknown(analysis: Analysis) -> bool:
    verdicts = [analysis.get("reducible"), analysis.get("decomposable"), analysis.get("has_subfsr")]
    listings = [analysis.get("cycles"), analysis.get("short_cycles")]
    return (
        analysis["nonsingular"] is None
        or any(verdict and verdict["answer"] == "unknown" for verdict in verdicts)
        or any(listing and not listing["complete"] for listing in listings)
    )
