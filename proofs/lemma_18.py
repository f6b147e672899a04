"""Lemma 18: Algorithm 2 joins cycles of p0 to complemented ones, and joins at least one if f2 is satisfiable."""

from collections.abc import Iterator

from fsrcheck import Claim, Erratum, Obligation, Place, Register
from fsrcheck.circuit.bits import Logic, conjugate, last
from fsrcheck.reductions.algorithm2 import avoid_zero, exchange, start
from fsrcheck.reductions.lfsr import orbit, p0, p1
from fsrcheck.symbolic import Formula, all_of, any_of, equal, implies, unknown_logic, unknown_word

from .models.circuits import input_counts
from .models.differences import chi, completion, marked, pi
from .models.joining import joins_components, lambda_conditions, subfsrs_keep_base_cycles
from .models.outputs_of_algorithm_2 import cycles_of_p1, instances
from .models.small_registers import trajectory
from .models.word_order import order_facts
from .sizes import DEEP, LISTED, up_to

LABEL = "lemma:unique-subFSR-01-pre"

lemma = Claim(
    "lemma-18",
    r"Let $\lambda(v) = 1$ when $\chi(v) = 0$ and $\pi(v)$ is the least state of its cycle of $p_0$. With this"
    r" $\lambda$, both conclusions of Lemma 7 hold for $p_1$ and the register $f$ of Algorithm 2. If $f_2$ is"
    r" satisfiable, $f$ lacks a cycle of $p_0$, and $f_3$ is 1 on the last $2\ell$ bits of a state with $\chi = 0$.",
    where=Place("Lemma 18", "4", 2442, 2465, LABEL),
    uses=["lemma-6", "lemma-7", "lemma-8", "lemma-17"],
)
lemma.by_parts("lemma-18.i", "lemma-18.ii")

joining = Claim(
    "lemma-18.i",
    r"The states of each cycle of $f$ are those of one weakly connected component of the graph $D_{p_1}^f$, and every"
    r" cycle of a subFSR of $f$ is a cycle of $p_1$.",
    where=Place("Lemma 18(i)", "4", 2458, 2459, LABEL),
    uses=["lemma-7", "algorithm-2.shape", "lemma-18.conditions", "lemma-18.acyclic"],
)
joining.by_lean("FSR.lemma_18_i")


@joining.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def cycles_are_components(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        yield Obligation(show=joins_components(case.register, case.graph), f0=case)
        yield Obligation(show=subfsrs_keep_base_cycles(case.register, case.graph), f0=case)


part_ii = Claim(
    "lemma-18.ii",
    r"If $f_2$ is satisfiable, some cycle of $p_0$ is not a cycle of $f$, and some state $v$ has $\chi(v) = 0$ and"
    r" $f_3(\lfloor v \rfloor_{2\ell}) = 1$.",
    where=Place("Lemma 18(ii)", "4", 2460, 2464, LABEL),
    uses=["lemma-18.i", "lemma-18.one-mark", "lemma-18.claim", "lemma-18.bijection"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 18(ii), second sentence", "4", 2541, 2541, LABEL),
            printed="The sentence opens with “Suppoe”.",
            repair="Write “Suppose”.",
            effect="Wording only.",
        ),
    ],
)
part_ii.by_lean("FSR.lemma_18_ii")


@part_ii.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def a_solution_joins_a_cycle(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        exchanged = any(case.f3[state >> 1] and not base.chi[state] for state in case.register.states)
        yield Obligation(given=case.f2_satisfiable, show=exchanged and not base.of_p0 <= case.cycles, f0=case)


images = Claim(
    "lemma-18.images",
    r"For a state $v$ on a cycle $c$ of $p_1$, three sets are the same: the $L^i(\pi(v))$ and the $\pi(L_1^i(v))$ for"
    r" $1 \le i \le 3\ell$, and the images under $\pi$ of the states of $c$.",
    where=Place("proof of Lemma 18, Eq. 8", "4", 2467, 2476, LABEL),
    uses=["lemma-6", "lemma-8", "lemma-17.i"],
)
images.by_lean("FSR.lemma_18_images")


@images.by_enumeration("every state", ell=LISTED)
def pi_maps_a_cycle_onto_an_orbit(ell: int) -> Iterator[Obligation]:
    base, lfsr = cycles_of_p1(ell), Register.linear(p0(ell))
    for state, cycle in enumerate(base.cycle_of):
        after_pi = set(trajectory(lfsr, base.pi[state], 3 * ell + 1)[1:])
        before_pi = {base.pi[later] for later in trajectory(base.register, state, 3 * ell + 1)[1:]}
        yield Obligation(show=after_pi == before_pi == {base.pi[other] for other in base.states[cycle]}, state=state)


one_mark = Claim(
    "lemma-18.one-mark",
    r"On each cycle of $p_1$, just one state has the least $\pi$. So $\lambda$ is 1 on one state of each cycle of"
    r" $p_0$, and on no state of the other cycles.",
    where=Place("proof of Lemma 18, Eq. 9", "4", 2477, 2490, LABEL),
    uses=["lemma-17.ii", "lemma-17.iii", "lemma-18.images"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 18, Eq. 9", "4", 2486, 2487, LABEL),
            printed=r"Both cases set the cycle as $\mathbf{c}$, in the upright type of a state.",
            repair="Set it in the italic type of a cycle, as on the left of the equation.",
            effect="Only the notation changes.",
        ),
        Erratum(
            "typo",
            Place("proof of Lemma 18, between Eqs. 8 and 9", "4", 2478, 2478, LABEL),
            printed="The plural “Statements” cites a single part of Lemma 17.",
            repair="Write “Statement (ii)”.",
            effect="Wording only.",
        ),
    ],
)
one_mark.by_lean("FSR.lemma_18_one_mark")


@one_mark.by_enumeration("every cycle", ell=LISTED)
def marks_on_each_cycle(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for cycle, states in base.states.items():
        values = [base.pi[state] for state in states]
        marks = sum(base.marked[state] for state in states)
        yield Obligation(show=values.count(min(values)) == 1, cycle=cycle)
        yield Obligation(show=marks == (1 if cycle in base.of_p0 else 0), cycle=cycle, marks=marks)


first_word = Claim(
    "lemma-18.start",
    r"Just one state $y$ ends in the input $x$ of $f_3$ and has $\chi(y) = 0$, namely"
    r" $(x_{2\ell} \oplus x_\ell, x_1, \dots, x_{2\ell})$. In Algorithm 2, $u_0 = u_{3\ell} = \pi(y)$.",
    where=Place("proof of Lemma 18, before the claim", "4", 2496, 2509, LABEL),
    uses=["lemma-6", "lemma-8"],
)
first_word.by_lean("FSR.lemma_18_start")


@first_word.by_smt("every input", ell=up_to(3, standard=27, deep=81))
def start_is_pi_of_y(ell: int) -> Iterator[Obligation]:
    state = unknown_word("v", 2 * ell + 1)
    shared = state[1:]
    y, words = completion(shared), orbit(p0(ell), start(shared), 3 * ell)
    yield Obligation(show=~chi(state) == equal(state, y))
    yield Obligation(show=equal(words[0], pi(y)) & equal(words[3 * ell], pi(y)))


claim = Claim(
    "lemma-18.claim",
    r"Let $y$ be the state that ends in $x$ and has $\chi(y) = 0$. Then $f_3(x) = 1$ exactly when $\lambda(y) = 1$ and,"
    r" for some state $v$ on the cycle of $p_1$ through $y$, the last $r$ bits of $\pi(v)$ solve $f_2$.",
    where=Place("proof of Lemma 18, the claim", "4", 2496, 2521, LABEL),
    uses=["lemma-18.images", "lemma-18.start"],
)
claim.by_lean("FSR.lemma_18_claim")


@claim.by_smt("every f0 and input", relying_on=["remark.order-of-words"], ell=up_to(3, standard=9))
def f3_finds_the_marked_state_of_a_hit_cycle(ell: int) -> Iterator[Obligation]:
    shared = unknown_word("x", 2 * ell)
    y = completion(shared)
    *cycle, back = orbit(p1(ell), y, 3 * ell)
    yield Obligation(show=equal(back, y))  # So these are all the states of the cycle.

    def agrees(f0: Logic[Formula]) -> Formula:
        hit = any_of(avoid_zero(f0, last(f0.inputs, pi(state))) for state in cycle)
        return exchange(f0, shared) == (marked(y) & hit)

    # One question for all numbers of inputs, so that the solver works out the minimum only once.
    yield Obligation(
        given=order_facts(orbit(p0(ell), pi(y), 3 * ell)[1:], pi(y)),
        show=all_of(agrees(unknown_logic(f"f0 with {r} inputs", r)) for r in input_counts(ell)),
    )


conditions = Claim(
    "lemma-18.conditions",
    r"$\lambda$ meets the three conditions of Lemma 7 for $p_1$: it marks at most one state of a cycle, never two"
    r" conjugates, and one of each pair of conjugates on which $f_3$ is 1.",
    where=Place("proof of Lemma 18, the conditions of Eq. 2", "4", 2492, 2526, LABEL),
    uses=["lemma-17.i", "lemma-18.one-mark", "lemma-18.claim"],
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
    where=Place("proof of Lemma 18, after the claim", "4", 2528, 2530, LABEL),
    uses=["lemma-17.iv", "lemma-18.one-mark"],
)
acyclic.by_lean("FSR.lemma_18_acyclic")


@acyclic.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def arcs_leave_p0(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        one_way = all(tail in base.of_p0 and head in base.others for tail, head in case.graph.arcs)
        yield Obligation(show=one_way and case.graph.acyclic, f0=case)


bijection = Claim(
    "lemma-18.bijection",
    r"$\pi$ is a bijection from the states of $p_1$ that lie on cycles of $p_0$ to the words of $2\ell$ bits. Since"
    r" $r \le 2\ell$, every input of $f_2$ is the end of such an image.",
    where=Place("proof of Lemma 18(ii)", "4", 2552, 2561, LABEL),
    uses=["lemma-8", "lemma-17.ii"],
)
bijection.by_lean("FSR.lemma_18_bijection")


@bijection.by_enumeration("every word", ell=LISTED)
def pi_reaches_each_word_once(ell: int) -> Obligation:
    base = cycles_of_p1(ell)
    values = sorted(base.pi[state] for cycle in base.of_p0 for state in cycle.windows(2 * ell + 1))
    return Obligation(show=values == list(range(4**ell)), images=values)
