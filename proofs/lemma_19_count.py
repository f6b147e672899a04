"""The proof of Lemma 19, up to its two cases: the states of a subFSR, counted modulo 3ℓ."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.register.cycles import cycle_structure

from .lemma_19 import LABEL
from .models.outputs_of_algorithm_2 import instances
from .sizes import LISTED, up_to

total = Claim(
    "lemma-19.total",
    r"The lengths of the cycles of a subFSR of $f$ with $m$ stages add up to $2^m$.",
    where=Place("proof of Lemma 19, first sentences", "4", 2586, 2590, LABEL),
    uses=["lemma-4"],
)
total.by_lean("FSR.Lemma19.total")


@total.by_enumeration("every f0 and subFSR", relying_on=["algorithm-2.patterns"], ell=LISTED)
def cycles_hold_every_state(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        for g in case.subfsrs:
            yield Obligation(show=sum(cycle.period for cycle in cycle_structure(g)) == 2**g.stages, f0=case, g=g)


periods = Claim(
    "lemma-19.periods",
    r"Modulo $3\ell$, the period of a cycle of $f$ is the number of constant states, $\mathbf{0}$ and $\mathbf{1}$,"
    r" that lie on it.",
    where=Place("proof of Lemma 19, before Eq. 10", "4", 2591, 2598, LABEL),
    uses=["lemma-8", "lemma-18.i"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 19, before the displayed congruence", "4", 2592, 2592, LABEL),
            printed="Statement (i) is cited “of 18”, a bare number.",
            repair="Write “of Lemma 18”.",
            effect="Only the reference changes.",
            severity="copy-edit",
            edits=[Edit("Statement (i) of", "Statement (i) of Lemma")],
        ),
        Erratum(
            "typo",
            Place("proof of Lemma 19, the displayed congruence", "4", 2595, 2597, LABEL),
            printed=r"The cycle $d$ is not introduced. Until here the letter was only the index of a sum.",
            repair=r"Add “for every $d \in \mathbf{CycStr}(g)$”, as in the proof of Lemma 13.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("we have", r"for every $\cycle{d}\in\CycleStr{g}$ we have", line=2593)],
        ),
    ],
)
periods.by_lean("FSR.Lemma19.periods")


@periods.by_enumeration("every f0 and cycle", relying_on=["algorithm-2.patterns"], ell=LISTED)
def period_counts_constant_states(ell: int) -> Iterator[Obligation]:
    stages = 2 * ell + 1
    for case in instances(ell):
        for cycle in sorted(case.cycles):
            constant = cycle.windows(stages) & {0, 2**stages - 1}
            yield Obligation(show=cycle.period % (3 * ell) == len(constant), f0=case, cycle=cycle)


count = Claim(
    "lemma-19.count",
    r"A subFSR of $f$ with $m$ stages has $2^m = 3\ell a + b$, where $1 \le m \le 2\ell$,"
    r" $0 \le a \le 2(2^{2\ell} - 1)/(3\ell)$, and $b \le 2$ counts the constant states of $f$ on its cycles.",
    where=Place("proof of Lemma 19, Eq. 10", "4", 2599, 2607, LABEL),
    uses=["lemma-2.repaired", "lemma-4", "lemma-19.total", "lemma-19.periods"],
)
count.by_lean("FSR.Lemma19.count")


@count.by_enumeration("every f0 and subFSR", relying_on=["algorithm-2.patterns"], ell=LISTED)
def states_of_a_subfsr_are_counted(ell: int) -> Iterator[Obligation]:
    stages = 2 * ell + 1
    for case in instances(ell):
        for subfsr in case.subfsrs:
            b = sum(len(cycle.windows(stages) & {0, 2**stages - 1}) for cycle in cycle_structure(subfsr))
            a, remainder = divmod(2**subfsr.stages - b, 3 * ell)
            yield Obligation(show=remainder == 0 and 0 <= 3 * ell * a <= 2 * (4**ell - 1), f0=case, g=subfsr, b=b)
            yield Obligation(show=1 <= subfsr.stages <= 2 * ell and b <= 2, f0=case, g=subfsr, b=b)


two_cases = Claim(
    "lemma-19.stages",
    r"The order of 2 modulo $3\ell$ is $2\ell$, for $\ell = 1$ too. So for $1 \le m \le 2\ell$ and $b \in \{0, 1, 2\}$,"
    r" $2^m \equiv b \pmod{3\ell}$ only if $b = 1$ and $m = 2\ell$, or $b = 2$ and $m = 1$.",
    where=Place("proof of Lemma 19, after Eq. 10", "4", 2608, 2613, LABEL),
    uses=["lemma-8.primitive-root"],
    errata=[
        Erratum(
            "gap",
            Place("proof of Lemma 19, the sentence after Eq. (10)", "4", 2609, 2609, LABEL),
            printed=r"The proof takes $k \ge 1$, but Algorithm 2 sets $k = 0$ if $r \le 2$.",
            repair=r"Take $k \ge 0$: the order of $2$ modulo $3$ is $2$.",
            effect="The step and the lemma hold at $n = 1$ as well.",
            severity="minor",
            edits=[Edit(r"1\leq k", r"0\leq k")],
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
