"""Lemma 19: once a cycle is joined, the only subFSR through zero is x1 + x0."""

from collections.abc import Iterator
from functools import partial

from fsrcheck import Claim, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.circuit.bits import to_word, truth_table
from fsrcheck.reductions import algorithm2
from fsrcheck.reductions.lfsr import orbit, p0
from fsrcheck.register.cycles import cycle_structure
from fsrcheck.register.subfsr import subfsrs
from fsrcheck.symbolic import implies, unknown_integer, unknown_sequence

from .models.any_size import AnySize
from .models.large_circuits import large_circuits
from .models.outputs_of_algorithm_2 import REPEATER, ZERO_CYCLE, cycles_of_p1, instances
from .models.small_registers import generates_zero
from .sizes import LISTED, up_to

LABEL = "lemma:unique-subFSR-01"

lemma = Claim(
    "lemma-19",
    r"If $f_2$ is satisfiable, a subFSR of the register of Algorithm 2 that generates the zero sequence is the LFSR"
    r" $x_1 \oplus x_0$.",
    where=Place("Lemma 19", "4", 2578, 2585, LABEL),
    uses=["lemma-18.i", "lemma-18.ii", "lemma-19.count", "lemma-19.stages", "lemma-19.case-i"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 19, case (ii)", "4", 2669, 2669, LABEL),
            printed="The word “the” is doubled before “LFSR”.",
            repair="Drop one.",
            effect="Wording only.",
        ),
    ],
)
lemma.by_lean("FSR.lemma_19")


@lemma.by_enumeration("every f0 and subFSR", relying_on=["algorithm-2.patterns"], ell=LISTED)
def only_the_repeater_remains(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        for subfsr in case.subfsrs:
            through_zero = ZERO_CYCLE in cycle_structure(subfsr)
            yield Obligation(given=case.f2_satisfiable and through_zero, show=subfsr == REPEATER, f0=case, g=subfsr)


@lemma.by_enumeration(
    "every subFSR, for the satisfiable ones among nine circuits with 2ℓ inputs",
    strength="sampled",
    ell=Sizes(quick=[], deep=[9]),
)
def only_the_repeater_remains_of_large_registers(ell: int) -> Iterator[Obligation]:
    from fsrcheck.analysis import tables
    from fsrcheck.analysis.deadline import Deadline

    for description, f0 in large_circuits(ell):
        if any(truth_table(f0.inputs, partial(algorithm2.avoid_zero, f0))):
            found = tables.subfsrs(algorithm2.register(f0), Deadline())
            if not found.complete:
                raise RuntimeError(f"{description}: {found.note}")
            others = [g for g in found.witnesses if generates_zero(g.table) and g.table != REPEATER]
            yield Obligation(show=not others, f0=description, stages=[g.stages for g in others])


periods = Claim(
    "lemma-19.periods",
    r"Modulo $3\ell$, the period of a cycle of $f$ is the number of constant states, $\mathbf{0}$ and $\mathbf{1}$,"
    r" that lie on it.",
    where=Place("proof of Lemma 19, before Eq. 10", "4", 2591, 2598, LABEL),
    uses=["lemma-8", "lemma-18.i"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 19, before Eq. 10", "4", 2592, 2592, LABEL),
            printed="Part (i) is cited from a bare number, 18.",
            repair="Cite Lemma 18(i).",
            effect="Only the reference changes.",
        )
    ],
)


@periods.by_enumeration("every f0 and cycle", relying_on=["algorithm-2.patterns"], ell=LISTED)
def period_counts_constant_states(ell: int) -> Iterator[Obligation]:
    stages = 2 * ell + 1
    for case in instances(ell):
        for cycle in sorted(case.cycles):
            constant = cycle.windows(stages) & {0, 2**stages - 1}
            yield Obligation(show=cycle.period % (3 * ell) == len(constant), f0=case, cycle=cycle)


count = Claim(
    "lemma-19.count",
    r"A subFSR of $f$ with $m$ stages has $2^m = 3\ell a + b$, where $0 \le a \le 2(2^{2\ell} - 1)/(3\ell)$ and $b$"
    r" counts the constant states of $f$ on its cycles.",
    where=Place("proof of Lemma 19, Eq. 10", "4", 2586, 2607, LABEL),
    uses=["lemma-2.repaired", "lemma-4", "lemma-19.periods"],
)
count.by_lean("FSR.Lemma19.count", whole=False)


@count.by_enumeration("every f0 and subFSR", relying_on=["algorithm-2.patterns"], ell=LISTED)
def states_of_a_subfsr_are_counted(ell: int) -> Iterator[Obligation]:
    stages = 2 * ell + 1
    for case in instances(ell):
        for subfsr in case.subfsrs:
            b = sum(len(cycle.windows(stages) & {0, 2**stages - 1}) for cycle in cycle_structure(subfsr))
            a, remainder = divmod(2**subfsr.stages - b, 3 * ell)
            yield Obligation(show=remainder == 0 and 0 <= 3 * ell * a <= 2 * (4**ell - 1), f0=case, g=subfsr, b=b)


two_cases = Claim(
    "lemma-19.stages",
    r"The order of 2 modulo $3\ell$ is $2\ell$, for $\ell = 1$ too. So for $1 \le m \le 2\ell$ and $b \in \{0, 1, 2\}$,"
    r" $2^m \equiv b \pmod{3\ell}$ only if $b = 1$ and $m = 2\ell$, or $b = 2$ and $m = 1$.",
    where=Place("proof of Lemma 19, after Eq. 10", "4", 2608, 2613, LABEL),
    uses=["lemma-8.primitive-root"],
    errata=[
        Erratum(
            "gap",
            Place("proof of Lemma 19, after Eq. 10", "4", 2609, 2609, LABEL),
            printed=r"The proof takes $\ell = 3^k$ with $k \ge 1$, but Algorithm 2 chooses $k = 0$ for a circuit with"
            r" one or two inputs.",
            repair=r"Take $k \ge 0$: the order of 2 modulo 3 is 2, so the argument is unchanged.",
            effect=r"The step and the lemma hold at $\ell = 1$ as well.",
        )
    ],
)
two_cases.by_lean("FSR.Lemma19.solutions")


@two_cases.by_sympy("every m and b", ell=up_to(27, standard=3**8, deep=3**12))
def two_solutions_only(ell: int) -> Iterator[Obligation]:
    from sympy import n_order

    order = int(n_order(2, 3 * ell))
    solutions = {(b, m) for m in range(1, 2 * ell + 1) if (b := pow(2, m, 3 * ell)) <= 2}
    yield Obligation(show=order == 2 * ell, order=order)
    yield Obligation(show=solutions <= {(1, 2 * ell), (2, 1)}, solutions=sorted(solutions))


case_i = Claim(
    "lemma-19.case-i",
    r"If a register with $2\ell$ stages has the cycle $[0]$, and all its cycles are cycles of $p_1$, then none of them"
    r" lies outside $p_0$.",
    where=Place("proof of Lemma 19, case (i)", "4", 2615, 2665, LABEL),
    uses=["lemma-6", "lemma-8", "lemma-17.iii", "lemma-17.v", "lemma-19.closed"],
)
case_i.by_lean("FSR.Lemma19.case_i")


@case_i.by_enumeration("every subFSR of p1", ell=LISTED)
def no_mixture_of_the_families(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for subfsr in subfsrs(base.register):
        cycles = cycle_structure(subfsr)
        yield Obligation(given=subfsr.stages == 2 * ell and ZERO_CYCLE in cycles, show=cycles <= base.of_p0, g=subfsr)


basis = Claim(
    "lemma-19.basis",
    r"With $w_0 = (0, \dots, 0, 1)$, the vectors $L^i(w_0)$ for $0 \le i < 2\ell$ are a basis of the words of $2\ell$"
    r" bits, and $L^{3\ell}$ is the identity.",
    where=Place("proof of Lemma 19, case (i)", "4", 2652, 2662, LABEL),
    uses=["lemma-6", "lemma-8"],
)
basis.by_lean("FSR.Lemma19.basis")


@basis.by_sympy("the rank over GF(2), and the period of each vector", ell=up_to(9, standard=27))
def orbit_of_w0_is_a_basis(ell: int) -> Iterator[Obligation]:
    from sympy import GF
    from sympy.polys.matrices import DomainMatrix

    vectors = orbit(p0(ell), to_word(1 << 2 * ell - 1, 2 * ell), 5 * ell - 1)
    rank = int(DomainMatrix.from_list(vectors[: 2 * ell], GF(2)).rank())
    yield Obligation(show=rank == 2 * ell, rank=rank)
    yield Obligation(show=vectors[3 * ell :] == vectors[: 2 * ell])  # L is linear, so a basis is enough.


closed = Claim(
    "lemma-19.closed",
    r"A nonempty set of words of $2\ell$ bits that is closed under $v \mapsto L(v)$ and under"
    r" $v \mapsto L(v) \oplus (0, \dots, 0, 1)$ contains the zero word.",
    where=Place("proof of Lemma 19, case (i)", "4", 2650, 2665, LABEL),
    uses=["lemma-19.basis"],
)
closed.by_lean("FSR.Lemma19.closed")


@closed.by_smt("every ℓ and word, by induction on the zeros at its end", strength="all-sizes")
def zeros_can_be_shifted_in() -> Obligation:
    """If a word is zero from position ``first`` on, one of its two images is zero from the position before."""
    size, word, first = AnySize(), unknown_sequence("v"), unknown_integer("first")
    j = size.position
    image = size.add_to_newest(size.step_p0(word), size.feedback_p0(word))
    ends_in_zeros = implies((j + 1 >= first) & (j + 1 < 2 * size.ell), ~word(j + 1))
    return Obligation(given=size.in_range & ends_in_zeros & (j >= first - 1), show=~image(j))


@closed.by_enumeration("the least closed set around every word", ell=LISTED)
def every_closure_holds_zero(ell: int) -> Iterator[Obligation]:
    lfsr, w0 = Register.linear(p0(ell)), 1 << 2 * ell - 1
    for word in lfsr.states:
        closure = {word}
        while new := {lfsr.step(member) ^ added for member in closure for added in (0, w0)} - closure:
            closure |= new
        yield Obligation(show=0 in closure, word=word)
