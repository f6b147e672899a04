"""The preliminaries: vectors as integers, nonsingular registers, and cycles."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Edit, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.circuit.bits import complement, conjugate, last, less, to_integer, to_word
from fsrcheck.register.cycles import cycle_structure
from fsrcheck.register.subfsr import subfsrs
from fsrcheck.register.table import all_registers, nonsingular_registers
from fsrcheck.symbolic import choose, unknown_bit, unknown_integer

from .models.cycle_sets import cycles_with_period
from .models.small_registers import random_nonsingular
from .sizes import SMALL_REGISTERS, SMALL_REGISTERS_SLOW

notation = Claim(
    "preliminaries.notation",
    r"Read a vector of $m$ bits as the integer $u = \sum_j 2^j a_j$, and order vectors as integers. Then the conjugate "
    r"of $u$ is $u + 1$ or $u - 1$ as $u$ is even or odd, its complement is $2^m - 1 - u$, and its last $k$ bits are "
    r"the integer part of $u / 2^{m-k}$.",
    where=Place("the notation for vectors", "2.1", 984, 1011),
    errata=[
        Erratum(
            "typo",
            Place("the notations, third paragraph", "2.1", 993),
            printed=r"The first and the last $k$ bits of an $m$-bit vector are defined only for $1 \le k < m$. The "
            "proof of Lemma 7 takes $k = m$, and its statement $k = 0$ if $m = 1$.",
            repair=r"Allow $0 \le k \le m$.",
            effect="Notation only.",
            severity="copy-edit",
            edits=[Edit(r"$1\leq k<m$", r"$0\leq k\leq m$")],
        )
    ],
)
notation.by_lean("FSR.words_as_numbers")


@notation.by_enumeration("every vector", width=Sizes(quick=range(1, 5), standard=range(1, 7)))
def vectors_are_integers(width: int) -> Iterator[Obligation]:
    vectors = [to_word(u, width) for u in range(2**width)]
    for u, vector in enumerate(vectors):
        yield Obligation(show=sum(2**j * bit for j, bit in enumerate(vector)) == u, u=u)
        yield Obligation(show=to_integer(conjugate(vector)) == (u - 1 if u % 2 else u + 1), u=u)
        yield Obligation(show=to_integer(complement(vector)) == 2**width - 1 - u, u=u)
        for k in range(width + 1):
            yield Obligation(show=to_integer(last(k, vector)) == u // 2 ** (width - k), u=u, k=k)
        for v, other in enumerate(vectors):
            yield Obligation(show=less(vector, other) & 1 == (u < v), u=u, v=v)


nonsingular = Claim(
    "preliminaries.nonsingular",
    r"With sequences indexed by $t \ge 0$, three properties of an $m$-stage register are equivalent: (i) stepping "
    r"permutes its states; (ii) all its sequences are periodic; (iii) its feedback is "
    r"$x_0 \oplus g(x_1, \dots, x_{m-1})$ for some $g$.",
    where=Place("the three conditions for nonsingularity", "2.3", 1082, 1090, "fig:FSR"),
    errata=[
        Erratum(
            "typo",
            Place("the definition of a periodic sequence, second sentence", "2.3", 1073, 1075),
            printed=r"Any shift $\tau \in \mathbb{Z}$ is allowed, so $\tau = 0$ makes every sequence periodic.",
            repair=r"Ask that $\tau > 0$, as the formula for the period does.",
            effect="Notation only.",
            severity="minor",
            edits=[Edit(r"$\tau\in\Int$", r"integer $\tau>0$")],
        )
    ],
)
nonsingular.by_lean("FSR.nonsingular_iff")


def starts_periodic_sequence(f: Register, state: int) -> bool:
    """The first m bits determine the sequence, so it is periodic if they recur. They do within 2^m steps, or never."""
    bits = f.output(state, len(f.states) + f.stages)
    return bits[: f.stages] in bits[1:]


@nonsingular.by_enumeration("every register", stages=SMALL_REGISTERS_SLOW)
def three_conditions_agree(stages: int) -> Iterator[Obligation]:
    of_the_form = set(nonsingular_registers(stages))
    for f in all_registers(stages):
        periodic = all(starts_periodic_sequence(f, state) for state in f.states)
        yield Obligation(show=f.nonsingular == periodic == (f in of_the_form), f=f)


@nonsingular.by_hypothesis("random registers", examples=25, stages=Sizes(quick=[4], standard=[4, 6]))
def conditions_agree_near_nonsingular(draw: Draw, stages: int) -> Obligation:
    table = bytearray(random_nonsingular(draw, stages).table)
    table[draw.word(stages)] ^= draw.word(1)
    f = Register(stages, bytes(table))
    periodic = all(starts_periodic_sequence(f, state) for state in f.states)
    of_the_form = all(table[state] != table[state ^ 1] for state in f.states)
    return Obligation(show=f.nonsingular == periodic == of_the_form, f=f)


@nonsingular.by_smt("(i) and (iii), any number of stages", strength="all-sizes", whole=False)
def only_conjugates_with_equal_feedback_collide() -> Obligation:
    u, v, half = unknown_integer("u"), unknown_integer("v"), unknown_integer("half the number of states")
    at_u, at_v = unknown_bit("feedback at u"), unknown_bit("feedback at v")
    collide = u // 2 + choose(at_u, half, 0) == v // 2 + choose(at_v, half, 0)
    return Obligation(given=(u >= 0) & (u < v) & (v < 2 * half), show=collide == ((u // 2 == v // 2) & (at_u == at_v)))


nonsingular_subfsrs = Claim(
    "preliminaries.nonsingular-subfsrs",
    r"With sequences indexed by $t \ge 0$, every subFSR of a nonsingular register is nonsingular. So nothing is lost "
    r"by leaving singular registers aside.",
    where=Place("the restriction to nonsingular registers", "2.3", 1092),
    uses=["preliminaries.nonsingular"],
)
nonsingular_subfsrs.by_lean("FSR.subFSR_nonsingular")


@nonsingular_subfsrs.by_enumeration(
    "every nonsingular register", stages=Sizes(quick=[2, 3], standard=[2, 3, 4], deep=[2, 3, 4, 5])
)
def subfsrs_are_nonsingular(stages: int) -> Iterator[Obligation]:
    for f in nonsingular_registers(stages):
        for g in subfsrs(f):
            yield Obligation(show=g.nonsingular, f=f, g=g)


initial_states = Claim(
    "preliminaries.initial-states",
    r"The $m$-bit windows of a cycle of a nonsingular $m$-stage register, taken as initial states, generate the shifts "
    r"of that cycle, each once. Every state is such a window.",
    where=Place("the definition of the cycle structure", "2.3", 1094, 1112),
    errata=[
        Erratum(
            "typo",
            Place("the definition of an m-cycle, before Lemma 2", "2.3", 1096),
            printed=r"The cyclic sequence is called “to be” an $m$-cycle.",
            repair="Leave out “to be”.",
            effect="Grammar only.",
            severity="copy-edit",
            edits=[Edit("to be an", "an")],
        ),
        Erratum(
            "typo",
            Place("the sentence “Furthermore, if”, before Lemma 2", "2.3", 1108),
            printed="Each vector is said to “play as” an initial state.",
            repair="Write “serves as”.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("plays as", "serves as")],
        ),
    ],
)
initial_states.by_lean("FSR.initial_states")


@initial_states.by_enumeration("every nonsingular register", stages=SMALL_REGISTERS)
def windows_generate_the_shifts(stages: int) -> Iterator[Obligation]:
    for f in nonsingular_registers(stages):
        cycles = cycle_structure(f)
        yield Obligation(show=sorted(v for c in cycles for v in c.windows(stages)) == list(f.states), f=f)
        for c in cycles:
            length, repeated = c.period + stages, c.bits * (stages + 2)
            shifts = [repeated[shift : shift + length] for shift in range(c.period)]
            yield Obligation(show=sorted(f.output(v, length) for v in c.windows(stages)) == sorted(shifts), f=f, c=c)


complemented = Claim(
    "preliminaries.complement",
    r"Flipping every bit of a cycle gives a cycle of the same period, whose windows are the complements of the first "
    r"one's.",
    where=Place("the complement of a cycle, before Lemma 8", "2.3", 1384, 1386),
    errata=[
        Erratum(
            "typo",
            Place("the complement of a cycle, before Lemma 8", "2.3", 1384, 1386),
            printed=r"An $m$-cycle and its complement are written with the $m + 1$ bits $b_0, \dots, b_m$.",
            repair=r"End both at $b_{m-1}$.",
            effect="Notation only.",
            severity="copy-edit",
            edits=[Edit("b_m]", "b_{m-1}]"), Edit(r"b_m\oplus1", r"b_{m-1}\oplus1")],
        )
    ],
)
complemented.by_lean("FSR.complement_of_cycle")


@complemented.by_enumeration("every cycle", period=Sizes(quick=range(1, 6), standard=range(1, 11)))
def complement_flips_windows(period: int) -> Iterator[Obligation]:
    for c in cycles_with_period(period):
        flipped = {2**period - 1 - window for window in c.windows(period)}
        yield Obligation(show=c.complement().period == period and c.complement().windows(period) == flipped, c=c)
