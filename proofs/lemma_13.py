"""Lemma 13: a subFSR of Algorithm 1's register has 2ℓ stages."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.register.cycles import cycle_structure

from .models.outputs_of_algorithm_1 import every_output
from .sizes import LISTED, up_to

LABEL = "lemma:subFSR-order"

lemma = Claim(
    "lemma-13",
    r"Every subFSR of the register that Algorithm 1 returns has $2\ell$ stages.",
    where=Place("Lemma 13", "3", 2148, 2150, LABEL),
    uses=["lemma-13.count", "lemma-13.equation"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 13, second and third sentences", "3", 2152, 2155),
            printed="“Lemmas” stands before a single number, and Statement (i) is cited “of 12”.",
            repair="Write “Lemma 4” and “of Lemma 12”.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("By Lemmas", "By Lemma", line=2152), Edit("Statement (i) of", "Statement (i) of Lemma")],
        )
    ],
)
lemma.proved_at(Place("proof of Lemma 13", "3", 2151, 2162, LABEL), narrative=[(2162, 2162)])
lemma.by_lean("FSR.lemma_13")


@lemma.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def subfsrs_have_half_the_stages(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        for subfsr in output.subfsrs:
            yield Obligation(show=subfsr.stages == 2 * ell, circuit=output, subfsr=subfsr)


lengths = Claim(
    "lemma-13.lengths",
    r"If a subFSR of Algorithm 1's register has $m$ stages, the lengths of its cycles add up to $2^m$.",
    where=Place("proof of Lemma 13, the sum of the lengths", "3", 2151, 2153, LABEL),
    uses=["lemma-4"],
)
lengths.by_lean("FSR.Lemma13.lengths")


@lengths.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def lengths_add_up_to_the_states(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        for subfsr in output.subfsrs:
            total = sum(cycle.period for cycle in cycle_structure(subfsr))
            yield Obligation(show=total == 2**subfsr.stages, circuit=output, subfsr=subfsr)


periods = Claim(
    "lemma-13.periods",
    r"Modulo $3\ell$, the length of a cycle of a subFSR of Algorithm 1's register is $1$ if the cycle passes through "
    r"the zero state of $4\ell$ bits, and $0$ otherwise.",
    where=Place("proof of Lemma 13, the congruence", "3", 2154, 2157, LABEL),
    uses=["lemma-2.repaired", "lemma-8", "lemma-12.i"],
)
periods.by_lean("FSR.Lemma13.periods")


@periods.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def only_the_zero_cycle_leaves_a_remainder(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        for subfsr in output.subfsrs:
            for cycle in sorted(cycle_structure(subfsr)):
                zero_states = len({0} & cycle.windows(4 * ell))
                yield Obligation(show=cycle.period % (3 * ell) == zero_states, circuit=output, cycle=cycle)


count = Claim(
    "lemma-13.count",
    r"If a subFSR of Algorithm 1's register has $m$ stages, then $a + 3\ell b = 2^m$ for some $a \in \{0, 1\}$ and "
    r"some integer $b$ with $0 \le b < 2^{4\ell}/(3\ell)$.",
    where=Place("proof of Lemma 13, the count of states", "3", 2158, 2159, LABEL),
    uses=["lemma-12.i", "lemma-13.lengths", "lemma-13.periods"],
)
count.by_lean("FSR.Lemma13.count")


@count.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def the_states_leave_a_remainder_below_two(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        for subfsr in output.subfsrs:
            b, a = divmod(2**subfsr.stages, 3 * ell)
            yield Obligation(show=a <= 1 and 3 * ell * b < 2 ** (4 * ell), circuit=output, a=a, b=b)


order = Claim(
    "lemma-13.order",
    r"For $\ell = 3^k$ with $k \ge 0$, the least $i > 0$ for which $3\ell$ divides $2^i - 1$ is $2\ell$.",
    where=Place("proof of Lemma 13, the order of 2", "3", 2160, 2160, LABEL),
    uses=["lemma-8.primitive-root"],
    errata=[
        Erratum(
            "gap",
            Place("proof of Lemma 13, last sentence but one", "3", 2160, 2160),
            printed=r"The proof takes $k \ge 1$, but Algorithm 1 sets $k = 0$ if $r \le 2$.",
            repair=r"Take $k \ge 0$: the order of $2$ modulo $3$ is $2$.",
            effect="The same argument covers the missing case, so Lemma 13 stands.",
            severity="minor",
            edits=[Edit(r"1\leq k", r"0\leq k")],
        )
    ],
)
order.by_lean("FSR.Lemma13.order")


@order.by_sympy("the multiplicative order", ell=up_to(27, standard=729, deep=3**8))
def order_of_two(ell: int) -> Obligation:
    from sympy import n_order

    found = int(n_order(2, 3 * ell))
    return Obligation(show=found == 2 * ell, order=found)


equation = Claim(
    "lemma-13.equation",
    r"If $a + 3\ell b = 2^m$ in integers, with $a \in \{0, 1\}$ and $1 \le m < 4\ell$, then $a = 1$ and $m = 2\ell$.",
    where=Place("proof of Lemma 13, the integer equation", "3", 2160, 2161, LABEL),
    uses=["lemma-13.order"],
    errata=[
        Erratum(
            "gap",
            Place("proof of Lemma 13, last sentence", "3", 2161, 2161),
            printed=r"From $2n \mid m$ and $m < 4n$ follows $m = 2n$ only if $m = 0$ is excluded, which the text "
            "never does.",
            repair="Say in Section 1 that an FSR has at least one stage.",
            effect="This is the usual convention, and Lemma 13 holds with it.",
            severity="minor",
            edits=[
                Edit("Hence,", r"Since $1\leq m<4\len$, we get"),
                Edit(r"=2\len<4\len", r"=2\len"),
                Edit("logic $f_1$.", r"logic $f_1$, where $n\geq1$.", line=798),
            ],
        )
    ],
)
equation.by_lean("FSR.Lemma13.equation")


@equation.by_sympy("every a and m", ell=up_to(27, standard=729, deep=3**8))
def the_only_solution(ell: int) -> Iterator[Obligation]:
    from sympy import Rational

    for m in range(1, 4 * ell):
        for a in (0, 1):
            b = Rational(2**m - a, 3 * ell)
            yield Obligation(given=bool(b.is_integer), show=a == 1 and m == 2 * ell, a=a, m=m)
