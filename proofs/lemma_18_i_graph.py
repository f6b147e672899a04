"""The proof of Lemma 18(i), after its claim: the premises of Lemma 7 hold."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import conjugate
from fsrcheck.reductions.algorithm2 import exchange, start
from fsrcheck.reductions.lfsr import orbit, p0, p1
from fsrcheck.symbolic import any_of, equal, implies, unknown_logic, unknown_word

from .lemma_18 import LABEL
from .models.circuits import input_counts
from .models.differences import marked
from .models.joining import joins_components, lambda_conditions, subfsrs_keep_base_cycles
from .models.outputs_of_algorithm_2 import cycles_of_p1, instances
from .models.word_order import order_facts
from .sizes import DEEP, LISTED, up_to

conditions = Claim(
    "lemma-18.conditions",
    r"$\lambda$ meets the three conditions of Lemma 7 for $p_1$: it marks at most one state of a cycle, never two"
    r" conjugates, and one of each pair of conjugates on which $f_3$ is 1.",
    where=Place("proof of Lemma 18, the conditions of Eq. 2", "4", 2522, 2526, LABEL),
    uses=["lemma-17.i", "lemma-18.one-mark", "lemma-18.no-conjugates", "lemma-18.claim"],
)
conditions.by_lean("FSR.lemma_18_conditions")


@conditions.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def lambda_meets_the_conditions(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        yield Obligation(show=lambda_conditions(base.cycle_of, case.f3, base.marked.__getitem__), f0=case)


@conditions.by_smt("every state, every r, f0 uninterpreted", relying_on=["remark.order-of-words"], ell=DEEP)
def lambda_meets_the_conditions_on_any_state(ell: int) -> Iterator[Obligation]:
    state = unknown_word("v", 2 * ell + 1)
    *cycle, back = orbit(p1(ell), state, 3 * ell)
    yield Obligation(show=equal(back, state))  # So these are all the states of the cycle.
    for steps, later in enumerate(cycle):
        yield Obligation(given=marked(state), show=implies(marked(later), equal(later, state)), steps=steps)
    yield Obligation(given=marked(state), show=~marked(conjugate(state)))
    words = orbit(p0(ell), start(state[1:]), 3 * ell)
    exchanged = any_of(exchange(unknown_logic(f"f0 with {r} inputs", r), state[1:]) for r in input_counts(ell))
    yield Obligation(given=order_facts(words[1:], words[0]) & exchanged, show=marked(state) | marked(conjugate(state)))


acyclic = Claim(
    "lemma-18.acyclic",
    r"Every arc of $D_{p_1}^f$ leads from a cycle of $p_0$ to one of the other cycles of $p_1$, so the graph is"
    r" acyclic.",
    where=Place("proof of Lemma 18, after the claim", "4", 2527, 2530, LABEL),
    uses=["lemma-17.iv", "lemma-18.one-mark"],
)
acyclic.by_lean("FSR.lemma_18_acyclic")


@acyclic.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def arcs_leave_p0(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        one_way = all(tail in base.of_p0 and head in base.others for tail, head in case.graph.arcs)
        yield Obligation(show=one_way and case.graph.acyclic, f0=case)


joined = Claim(
    "lemma-18.joined",
    r"So both premises of Lemma 7 hold for $p_1$, $f_3$ and $\lambda$, and with them both of its conclusions.",
    where=Place("proof of Lemma 18(i), last paragraph", "4", 2531, 2538, LABEL),
    uses=["lemma-7", "lemma-18.conditions", "lemma-18.acyclic"],
)
joined.by_lean("FSR.lemma_18_joined")


@joined.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=up_to(1, deep=3))
def lemma_7_applies(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        premises = lambda_conditions(base.cycle_of, case.f3, base.marked.__getitem__) and case.graph.acyclic
        joins, keeps = joins_components(case.register, case.graph), subfsrs_keep_base_cycles(case.register, case.graph)
        yield Obligation(show=premises and joins and keeps, f0=case)
