"""Section 2.3 indexes sequences by all the integers. Here alone that is read literally; elsewhere t ≥ 0."""

from collections.abc import Iterator

from fsrcheck import Circuit, Claim, Edit, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.reductions import algorithm1, algorithm2
from fsrcheck.register.cycles import cycle_structure, state_cycles
from fsrcheck.register.table import all_registers

from .models.small_registers import generates_zero, registers_up_to

DEFINITION = Place("the definition of a binary sequence, first sentence", "2.3", 1072)

two_sided = Claim(
    "preliminaries.two-sided",
    r"With sequences indexed by all of $\mathbb{Z}$, and singular registers admitted as subFSRs, the three conditions "
    r"for nonsingularity are equivalent, and Lemmas 13, 14 and 19 hold.",
    where=DEFINITION,
    expect="refuted",
    errata=[
        Erratum(
            "gap",
            DEFINITION,
            printed=r"Sequences are indexed by all of $\mathbb{Z}$. Read literally, the singular FSR $x_1$ then "
            "generates only the zero sequence, and is a subFSR of every longer FSR that generates it. This breaks "
            "Lemmas 13, 14 and 19.",
            repair=r"Index sequences by $t \ge 0$, as the initial states of Section 1 suggest. Every subFSR of a "
            "nonsingular FSR is then nonsingular, as the proofs assume.",
            effect=r"A slip of definition: read literally, the three lemmas fail at $f_0(x) = x$. With $t \ge 0$ they "
            "hold and the theorems stand. Everything else is checked with that reading.",
            severity="major",
            edits=[
                Edit(r"from $\Int$", r"from $\set{t\in\Int:t\geq0}$"),
                Edit(r"$t\in\Int$", r"$t\geq0$", line=1074),
                Edit(r"t\in\Int", r"t\geq0", line=1079),
                Edit(
                    r"\emph{nonsingular}.",
                    "\\emph{nonsingular}.\nBy (ii), every subFSR of a nonsingular FSR is nonsingular.",
                    line=1090,
                ),
            ],
        )
    ],
)


def recurrent_states(f: Register) -> set[int]:
    """A sequence that is indexed by ℤ passes through these states only."""
    states = set(f.states)
    for _ in f.states:
        states = set(map(f.step, states))
    return states


def two_sided_subfsrs(f: Register) -> Iterator[Register]:
    """A state with an endless past lies on a cycle, so a register's sequences over ℤ are those of its cycles."""
    cycles = cycle_structure(f)
    return (g for g in registers_up_to(f.stages - 1) if cycle_structure(g) <= cycles)


@two_sided.by_enumeration("(ii) implies (i), every register", whole=False, stages=Sizes(quick=[1]))
def periodic_implies_bijective(stages: int) -> Iterator[Obligation]:
    for f in all_registers(stages):
        periodic = recurrent_states(f) <= set().union(*state_cycles(f))
        yield Obligation(given=periodic, show=f.nonsingular, f=f)


@two_sided.by_enumeration("Lemma 13, f0(x) = x", strength="sampled", whole=False)
def subfsrs_have_two_stages() -> Iterator[Obligation]:
    f = algorithm1.register(Circuit.accepting(1, [1]))
    for g in two_sided_subfsrs(f):
        yield Obligation(show=g.stages == 2, f=f, subfsr=g)


@two_sided.by_enumeration("Lemma 14, f0(x) = x", strength="sampled", whole=False)
def satisfiable_implies_irreducible() -> Obligation:
    f = algorithm1.register(Circuit.accepting(1, [1]))
    g = next(two_sided_subfsrs(f), None)
    return Obligation(show=g is None, f=f, subfsr=g)


@two_sided.by_enumeration("Lemma 19, f0(x) = x", strength="sampled", whole=False)
def only_one_subfsr_through_zero() -> Iterator[Obligation]:
    f = algorithm2.register(Circuit.accepting(1, [1]))
    for g in two_sided_subfsrs(f):
        yield Obligation(given=generates_zero(g), show=g == Register.linear(0b11), f=f, subfsr=g)


repaired = Claim(
    "preliminaries.two-sided.repaired",
    r"With sequences indexed by $t \ge 0$, the three conditions for nonsingularity are equivalent, and a nonsingular "
    r"register has no singular subFSR.",
    where=DEFINITION,
)
repaired.by_parts("preliminaries.nonsingular", "preliminaries.nonsingular-subfsrs")
