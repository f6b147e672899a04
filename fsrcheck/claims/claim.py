"""A claim: a statement, its place in a text, the claims that it uses, and the checks that try it."""

import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Literal, Protocol, TypeVar, get_args

from fsrcheck.claims.arguments import require, require_type
from fsrcheck.claims.text import Definition, Erratum, Place
from fsrcheck.engines.obligation import Obligations
from fsrcheck.engines.slips.guarding import Guard
from fsrcheck.errors import UsageError
from fsrcheck.exhibits import Chart, Explorer, Graph

Profile = Literal["quick", "standard", "deep"]
Strength = Literal["all-sizes", "bounded", "sampled"]
Expectation = Literal["holds", "refuted", "assumed"]
PROFILES: tuple[Profile, ...] = get_args(Profile)
STRENGTHS: tuple[Strength, ...] = get_args(Strength)
"""Strongest first."""

CheckFunction = TypeVar("CheckFunction", bound=Callable[..., Obligations])
ExhibitFunction = Callable[[], Graph | list[Graph] | Chart | Explorer]


class Decorator(Protocol):
    def __call__(self, function: CheckFunction, /) -> CheckFunction: ...


_collectors: list[list["Claim | Subject"]] = []
_unapplied: dict[Decorator, str] = {}
"""The decorators that have been made and given no function yet, with their places."""


@contextmanager
def collecting() -> Iterator[list["Claim | Subject"]]:
    """Gathers what is declared while a folder of claims is imported."""
    _collectors.append([])
    _unapplied.clear()
    try:
        yield _collectors[-1]
        for place in _unapplied.values():
            raise UsageError(f"{place}: this check has no function: is the @ missing?")
    finally:
        _collectors.pop()


def _module_being_imported() -> Path:
    frame = sys._getframe()
    while frame.f_back and not (frame.f_code.co_name == "<module>" and Path(frame.f_code.co_filename).is_file()):
        frame = frame.f_back
    return Path(frame.f_code.co_filename)


def _ids(name: str, ids: Sequence[str]) -> tuple[str, ...]:
    listed = tuple(ids)
    if isinstance(ids, str) or not all(isinstance(entry, str) for entry in listed):
        raise TypeError(f"{name} must be a list of claim ids, not {ids!r}")
    return listed


@dataclass(frozen=True)
class Subject:
    """What a folder of claims is about. A report opens with it.

    >>> subject = Subject("Notes on shift registers", conventions=["The oldest bit of a state is $x_0$."])
    >>> subject.title
    'Notes on shift registers'
    """

    title: str
    _: KW_ONLY
    source: str = ""
    """Where the text is published."""
    note: str = ""
    """What a reader must know about the text, such as that a later version exists."""
    sha256: str = ""
    conventions: Sequence[str] = ()
    """How the text is read: notation, and any choice that it leaves open."""
    argument: str = ""
    """What the main results are proved by, as in "reduction checked at ℓ ∈ {1, 3}"."""
    definitions: Sequence[Definition] = ()
    beyond: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The claims that go beyond the text, by id, each with a few words for a summary. Reports keep them apart."""

    def __post_init__(self) -> None:
        require_type("beyond", self.beyond, Mapping, "a dictionary from claim ids to a few words")
        for words in self.beyond.values():
            require_type("each value of beyond", words, str, "text")
        for definition in self.definitions:
            require_type("each of definitions", definition, Definition, "a Definition")
        if _collectors:
            _collectors[-1].append(self)


@dataclass(frozen=True, kw_only=True)
class Sizes:
    """The values of a check's parameter in each profile. A profile that is not given repeats the one before it.

    >>> sizes = Sizes(quick=[3], standard=range(3, 6))
    >>> sizes.of("quick"), sizes.of("deep")
    ([3], [3, 4, 5])
    """

    quick: Sequence[int]
    standard: Sequence[int] | None = None
    deep: Sequence[int] | None = None

    def __post_init__(self) -> None:
        for profile in PROFILES:
            if isinstance(sizes := getattr(self, profile), Iterator):
                # It could be read only once.
                object.__setattr__(self, profile, list(sizes))
            for size in self.of(profile):
                require_type("a size", size, int, "an int")

    def of(self, profile: Profile) -> list[int]:
        given = [self.quick, self.standard, self.deep][: PROFILES.index(profile) + 1]
        return sorted(set(next(sizes for sizes in reversed(given) if sizes is not None)))


@dataclass(frozen=True)
class Check:
    method: str
    function: Callable[..., Obligations]
    scope: str
    strength: Strength
    whole: bool
    relying_on: tuple[str, ...]
    parameter: str | None
    sizes: Sizes | None
    examples: int
    modules: tuple[Path, ...]
    """The modules that declare the claim and the check. Whatever the check uses, they import."""
    theorems: tuple[str, ...] = ()
    """Lean's, which take the place of the function."""
    guard: Guard | None = field(default=None, compare=False, repr=False)

    @property
    def name(self) -> str:
        return ", ".join(self.theorems) or self.function.__name__

    def at(self, size: int | None) -> Callable[..., Obligations]:
        return partial(self.guard.run, size) if self.guard else self.function

    def sizes_in(self, profile: Profile) -> Sequence[int | None]:
        """A check without a parameter runs once in every profile, except that quick has no time for Lean."""
        if self.method == "lean" and profile == "quick":
            return []
        return self.sizes.of(profile) if self.sizes else [None]


@dataclass(frozen=True)
class Proof:
    where: Place
    narrative: tuple[tuple[int, int], ...]
    cited_at: int | None


@dataclass(frozen=True)
class Exhibit:
    function: ExhibitFunction
    title: str
    caption: str
    modules: tuple[Path, ...]

    @property
    def name(self) -> str:
        return self.function.__name__


@dataclass(eq=False)
class Claim:
    """A statement, in text with ``$…$`` mathematics. Its ``by_…`` methods add checks.

    Each of those that decorates a function takes:

    - ``scope``: what the check covers, in a few words;
    - at most one ``Sizes``, under the name of the function's parameter;
    - ``whole=False`` if it covers only part of the statement, so that it can refute but not establish it;
    - ``relying_on``: claims without which it would not cover the statement.

    ``fsrcheck audit --proofs FOLDER`` runs the claims that the modules of a folder declare, such as this one:

    >>> claim = Claim("permutation", "The cycles of a nonsingular register hold all its states.")
    >>> @claim.by_enumeration("every register", stages=Sizes(quick=[2, 3]))
    ... def count_the_states(stages):
    ...     for register in Register.all_nonsingular(stages):
    ...         yield Obligation(show=sum(map(len, register.cycles())) == 2**stages, register=register)
    """

    id: str
    statement: str
    _: KW_ONLY
    where: Place | None = None
    uses: Sequence[str] = ()
    expect: Expectation = "holds"
    errata: Sequence[Erratum] = ()
    headline: bool = False
    """Whether this is a main result, which a report's conclusion speaks of."""
    checks: list[Check] = field(default_factory=list, init=False, repr=False)
    exhibits: list[Exhibit] = field(default_factory=list, init=False, repr=False)
    parts: tuple[str, ...] = field(default=(), init=False, repr=False)
    derived: bool = field(default=False, init=False, repr=False)
    proof: Proof | None = field(default=None, init=False, repr=False)
    declared_at: tuple[Path, int] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[A-Za-z0-9][\w-]*(\.[\w-]+)*", self.id, re.ASCII):
            raise ValueError(f"id must be letters, digits, - and _, with dots between parts, not {self.id!r}")
        require_type("statement", self.statement, str, "text")
        require_type("where", self.where, Place | None, "a Place")
        for erratum in self.errata:
            require_type("each of errata", erratum, Erratum, "an Erratum")
        require("expect", self.expect, get_args(Expectation))
        self.uses = _ids("uses", self.uses)
        caller = sys._getframe(2)
        self.declared_at = Path(caller.f_code.co_filename), caller.f_lineno
        if _collectors:
            _collectors[-1].append(self)

    def by_smt(
        self,
        scope: str = "every case",
        *,
        strength: Strength = "bounded",
        whole: bool = True,
        relying_on: Sequence[str] = (),
        **sizes: Sizes,
    ) -> Decorator:
        """Z3 proves each obligation for every value of its unknowns."""
        return self._adder("z3", scope, strength, whole, relying_on, sizes)

    def by_sympy(
        self,
        scope: str = "every case",
        *,
        strength: Strength = "bounded",
        whole: bool = True,
        relying_on: Sequence[str] = (),
        **sizes: Sizes,
    ) -> Decorator:
        """Each obligation shows an ``Identity``, or a ``bool`` that sympy computed."""
        return self._adder("sympy", scope, strength, whole, relying_on, sizes)

    def by_galois(
        self, scope: str = "every case", *, whole: bool = True, relying_on: Sequence[str] = (), **sizes: Sizes
    ) -> Decorator:
        """Each obligation shows a ``bool`` that galois computed."""
        return self._adder("galois", scope, "bounded", whole, relying_on, sizes)

    def by_enumeration(
        self,
        scope: str = "every case",
        *,
        strength: Literal["bounded", "sampled"] = "bounded",
        whole: bool = True,
        relying_on: Sequence[str] = (),
        **sizes: Sizes,
    ) -> Decorator:
        """The function yields an obligation for every case, or for chosen ones with ``strength="sampled"``."""
        require("strength", strength, STRENGTHS[1:])
        return self._adder("enumeration", scope, strength, whole, relying_on, sizes)

    def by_hypothesis(
        self, scope: str = "random cases", *, examples: int = 100, whole: bool = True, **sizes: Sizes
    ) -> Decorator:
        """The function builds a case from the ``Draw`` that is its first argument.

        ``examples`` is the number at each size in the standard profile; quick tries a fifth, and deep five times it.
        """
        if examples < 1:
            raise ValueError(f"examples must be at least 1, not {examples}")
        return self._adder("hypothesis", scope, "sampled", whole, (), sizes, examples)

    def by_lean(self, *theorems: str, scope: str = "every size", whole: bool = True) -> None:
        """These theorems of the Lake project in the folder ``lean``, beside the claims, together prove it.

        A claim that expects to be ``assumed`` is then so only where Lean does not run.
        """
        if not theorems or not all(isinstance(name, str) and name.split() == [name] for name in theorems):
            raise ValueError(f"theorems must be one or more full names, not {theorems!r}")
        modules = (self.declared_at[0], _module_being_imported())
        self._add(Check("lean", tuple, scope, "all-sizes", whole, (), None, None, 0, modules, theorems))

    def against_lean(
        self, scope: str, *, strength: Literal["bounded", "sampled"] = "bounded", **sizes: Sizes
    ) -> Decorator:
        """The function compares Python's definitions with Lean's, which its first argument can ``evaluate``.

        A difference is an error, and the claim's Lean theorems then do not count.
        """
        require("strength", strength, STRENGTHS[1:])
        return self._adder("lean", scope, strength, False, (), sizes)

    def by_parts(self, *parts: str) -> None:
        """The statement is the conjunction of these claims: it holds if all do, and is refuted if one is.

        A second call adds to the parts of the first.
        """
        self._refuse_if_assumed()
        self.parts = tuple(dict.fromkeys((*self.parts, *_ids("parts", parts))))

    def by_derivation(self) -> None:
        """The statement follows from the claims that it uses, by an argument that is not itself checked."""
        self._refuse_if_assumed()
        if not self.uses:
            raise ValueError(f"{self.id} uses no claim that it could be derived from")
        self.derived = True

    def proved_at(
        self, where: Place, *, narrative: Sequence[tuple[int, int]] = (), cited_at: int | None = None
    ) -> None:
        """The text proves the statement here. The claims whose lines lie in this place are the steps of that proof.

        A step may use only what precedes it. ``narrative`` has the first and last line of each passage that asserts
        nothing. A proof in an appendix takes its turn at the line ``cited_at``.

        >>> lemma = Claim("parity", "The number of cycles is even.", where=Place("Lemma 3", "2", 140, 142))
        >>> lemma.proved_at(Place("proof of Lemma 3", "2", 143, 160), narrative=[(160, 160)])
        >>> step = Claim("parity.swap", "An exchange alters the number by 1.", where=Place("Lemma 3", "2", 143, 150))
        """
        require_type("where", where, Place, "a Place")
        require_type("cited_at", cited_at, int | None, "an int")
        if self.proof:
            raise ValueError(f"{self.id} already has a printed proof")
        passages = tuple(narrative)
        for passage in passages:
            if not (isinstance(passage, tuple) and [*map(type, passage)] == [int, int]):
                raise TypeError(f"narrative must be a list of pairs of lines, not {narrative!r}")
            if not where.line <= passage[0] <= passage[1] <= (where.end_line or where.line):
                raise ValueError(f"the narrative {passage} must lie in the proof's lines")
        self.proof = Proof(where, passages, cited_at)

    def exhibit(self, title: str, caption: str = "") -> Callable[[ExhibitFunction], ExhibitFunction]:
        """The function computes a picture for the report, from ``fsrcheck.exhibits``. It has no part in the verdict."""
        require_type("title", title, str, "text")
        require_type("caption", caption, str, "text")

        def add(function: ExhibitFunction) -> ExhibitFunction:
            if any(exhibit.name == function.__name__ for exhibit in self.exhibits):
                raise ValueError(f"{self.id} already has an exhibit named {function.__name__}")
            self.exhibits.append(Exhibit(function, title, caption, (self.declared_at[0], _module_being_imported())))
            return function

        return add

    @property
    def premises(self) -> tuple[str, ...]:
        """The claims that it uses, and its parts."""
        return tuple(dict.fromkeys((*self.uses, *self.parts)))

    @property
    def derivations(self) -> dict[str, tuple[str, ...]]:
        """The claims that it follows from: its parts, or all its premises."""
        ways = {"parts": self.parts, "premises": self.premises if self.derived else ()}
        return {name: ids for name, ids in ways.items() if ids}

    @property
    def needs(self) -> tuple[str, ...]:
        """The claims whose verdicts enter its own."""
        groups = [*self.derivations.values(), *(check.relying_on for check in self.checks)]
        return tuple(dict.fromkeys(other for ids in groups for other in ids))

    def _refuse_if_assumed(self) -> None:
        if self.expect == "assumed":
            raise ValueError(f"{self.id} is assumed, so it takes no check but Lean's theorems")

    def _add(self, check: Check) -> None:
        require("whole", check.whole, (True, False))
        if any(other.name == check.name for other in self.checks):
            raise ValueError(f"{self.id} already has a check named {check.name}")
        self.checks.append(check)

    def _adder(
        self,
        method: str,
        scope: str,
        strength: Strength,
        whole: bool,
        relying_on: Sequence[str],
        sizes: dict[str, Sizes],
        examples: int = 0,
    ) -> Decorator:
        self._refuse_if_assumed()
        require("strength", strength, STRENGTHS)
        if not isinstance(scope, str):
            raise TypeError(f"scope must be text, not {type(scope).__name__}: is the decorator missing its brackets?")
        if len(sizes) > 1 or not all(isinstance(values, Sizes) for values in sizes.values()):
            raise TypeError(f"a check takes at most one parameter, as Sizes(...), not {', '.join(sizes)}")
        if sizes and strength == "all-sizes":
            raise ValueError("a check that runs at listed sizes cannot be all-sizes")
        parameter, values = next(iter(sizes.items()), (None, None))
        relied_on = _ids("relying_on", relying_on)

        def add(function: CheckFunction) -> CheckFunction:
            modules = (self.declared_at[0], _module_being_imported())
            check = Check(method, function, scope, strength, whole, relied_on, parameter, values, examples, modules)
            self._add(replace(check, guard=Guard(function, parameter=parameter, for_z3=method == "z3")))
            _unapplied.pop(add, None)
            return function

        caller = sys._getframe(2)
        path = Path(caller.f_code.co_filename)
        _unapplied[add] = f"{path.parent.name}/{path.name}, line {caller.f_lineno}"
        return add
