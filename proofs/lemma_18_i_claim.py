"""The proof of Lemma 18(i), up to its claim: where the marks are, and what f3 computes."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place, Register
from fsrcheck.circuit.bits import Logic, last, to_integer, to_word
from fsrcheck.reductions.algorithm2 import avoid_zero, exchange, start
from fsrcheck.reductions.lfsr import orbit, p0, p1
from fsrcheck.symbolic import Formula, all_of, any_of, equal, unknown_logic, unknown_word

from .lemma_18 import LABEL
from .models.circuits import input_counts
from .models.differences import chi, completion, marked, pi
from .models.outputs_of_algorithm_2 import cycles_of_p1
from .models.small_registers import trajectory
from .models.word_order import order_facts
from .sizes import LISTED, up_to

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


COMPLEMENT_IS_ELSEWHERE = r"""conjugate-property},
two distinct vectors with the same image under $\pi$ are complements of each other.
By Statements (i) and (iii) of that lemma, they differ in $\chi$ and so lie on different cycles.
Hence,"""

off_cycle = Claim(
    "lemma-18.off-cycle",
    r"The complement of a state has the other $\chi$, so the two lie on different cycles of $p_1$. No third state has"
    r" the same $\pi$, so $\pi$ is one-to-one on each cycle.",
    where=Place("proof of Lemma 18, between Eqs. 8 and 9", "4", 2477, 2478, LABEL),
    uses=["lemma-17.i", "lemma-17.ii", "lemma-17.iii"],
    errata=[
        Erratum(
            "gap",
            Place("proof of Lemma 18, between Eqs. (8) and (9)", "4", 2478, 2478, LABEL),
            printed="Lemma 17(ii) alone is cited to show that just one vector of the cycle has the least image under "
            r"$\pi$. But it gives two vectors with that image, $\mathbf{u}$ and $\overline{\mathbf{u}}$.",
            repair=r"Cite Lemma 17(i) and (iii) too: the two differ in $\chi$, so they lie on different cycles.",
            effect="With this step added, Eq. (9) and the lemma stand.",
            severity="major",
            edits=[Edit("Statements (ii)", "Statement (ii)"), Edit("conjugate-property},", COMPLEMENT_IS_ELSEWHERE)],
        )
    ],
)
off_cycle.by_lean("FSR.lemma_18_off_cycle")


@off_cycle.by_enumeration("every cycle", ell=LISTED)
def no_cycle_holds_a_complement(ell: int) -> Iterator[Obligation]:
    base, ones = cycles_of_p1(ell), 2 ** (2 * ell + 1) - 1
    for cycle, states in base.states.items():
        yield Obligation(show=states.isdisjoint(state ^ ones for state in states), cycle=cycle)
        yield Obligation(show=len({base.pi[state] for state in states}) == len(states), cycle=cycle)


one_mark = Claim(
    "lemma-18.one-mark",
    r"On each cycle of $p_1$, just one state has the least $\pi$. So $\lambda$ is 1 on one state of each cycle of"
    r" $p_0$, and on no state of the other cycles.",
    where=Place("proof of Lemma 18, Eq. 9", "4", 2479, 2490, LABEL),
    uses=["lemma-17.ii", "lemma-17.iii", "lemma-18.images", "lemma-18.off-cycle"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 18, Eq. (9)", "4", 2486, 2487, LABEL),
            printed=r"Both cases set the cycle as $\mathbf{c}$, in the upright type of a state.",
            repair="Set it in the italic type of a cycle, as on the left of the equation.",
            effect="Only the notation changes.",
            severity="copy-edit",
            edits=[Edit(r"\state{c}", r"\cycle{c}", line=2486), Edit(r"\state{c}", r"\cycle{c}", line=2487)],
        ),
        Erratum(
            "typo",
            Place("proof of Lemma 18, between Eqs. (8) and (9), the minimum", "4", 2479, 2480, LABEL),
            printed=r"One equation uses $\mathbf{u}$ both for the vector with the least image and as the minimum's "
            "variable.",
            repair=r"Call the variable $\mathbf{w}$.",
            effect="Only the notation changes.",
            severity="copy-edit",
            edits=[Edit(r"\set{\cycctrl{\state{u}}:\state{u}", r"\set{\cycctrl{\state{w}}:\state{w}")],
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


no_conjugates = Claim(
    "lemma-18.no-conjugates",
    r"$\lambda$ is not 1 on both of two conjugate states, because one of them has $\chi = 1$.",
    where=Place("proof of Lemma 18, after Eq. 9", "4", 2491, 2494, LABEL),
    uses=["lemma-17.i"],
)
no_conjugates.by_lean("FSR.lemma_18_no_conjugates")


@no_conjugates.by_enumeration("every state", ell=LISTED)
def conjugate_of_a_mark_is_unmarked(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for state in base.register.states:
        yield Obligation(given=base.marked[state] == 1, show=not base.marked[state ^ 1], state=state)


first_word = Claim(
    "lemma-18.start",
    r"Just one state $y$ ends in the input $x$ of $f_3$ and has $\chi(y) = 0$, namely"
    r" $(x_{2\ell} \oplus x_\ell, x_1, \dots, x_{2\ell})$. In Algorithm 2, $u_0 = u_{3\ell} = \pi(y)$.",
    where=Place("proof of Lemma 18, before the claim", "4", 2495, 2501, LABEL),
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


def walks_and_images(ell: int) -> Iterator[tuple[int, list[int], set[int]]]:
    """For each input of f3: the words u_0 to u_3ℓ of Algorithm 2, and the images under π of the cycle through y."""
    base, lfsr = cycles_of_p1(ell), Register.linear(p0(ell))
    for shared in lfsr.states:
        word = to_word(shared, 2 * ell)
        states = base.states[base.cycle_of[to_integer(completion(word))]]
        yield shared, trajectory(lfsr, to_integer(start(word)), 3 * ell + 1), {base.pi[state] for state in states}


least_test = Claim(
    "lemma-18.least-test",
    r"In Algorithm 2, $u_{3\ell}$ is the least of $u_1, \dots, u_{3\ell}$ exactly when $u_0$ is the least value of"
    r" $\pi$ on the cycle of $p_1$ through $y$.",
    where=Place("proof of Lemma 18, the test for the minimum", "4", 2502, 2509, LABEL),
    uses=["lemma-6", "lemma-8", "lemma-18.images", "lemma-18.start"],
)
least_test.by_lean("FSR.lemma_18_least_test")


@least_test.by_enumeration("every input", ell=LISTED)
def first_test_finds_the_least_image(ell: int) -> Iterator[Obligation]:
    for shared, u, values in walks_and_images(ell):
        yield Obligation(show=(u[-1] == min(u[1:])) == (u[0] == min(values)), x=shared)


solution_test = Claim(
    "lemma-18.solution-test",
    r"One of $u_1, \dots, u_{3\ell}$ ends in a solution of $f_2$ exactly when $\pi(v)$ does, for some state $v$ on the"
    r" cycle of $p_1$ through $y$.",
    where=Place("proof of Lemma 18, the test for a solution", "4", 2510, 2517, LABEL),
    uses=["lemma-18.images", "lemma-18.start"],
)
solution_test.by_lean("FSR.lemma_18_solution_test")


@solution_test.by_enumeration("every input and r", ell=LISTED)
def second_test_sees_the_same_ends(ell: int) -> Iterator[Obligation]:
    """If the two sets of ends are equal, every f2 has a solution in both or in neither."""
    for shared, u, values in walks_and_images(ell):
        for cut in (2 * ell - inputs for inputs in input_counts(ell)):
            yield Obligation(show={word >> cut for word in u[1:]} == {word >> cut for word in values}, x=shared)


claim = Claim(
    "lemma-18.claim",
    r"Let $y$ be the state that ends in $x$ and has $\chi(y) = 0$. Then $f_3(x) = 1$ exactly when $\lambda(y) = 1$ and,"
    r" for some state $v$ on the cycle of $p_1$ through $y$, the last $r$ bits of $\pi(v)$ solve $f_2$.",
    where=Place("proof of Lemma 18, the claim", "4", 2518, 2521, LABEL),
    uses=["lemma-18.images", "lemma-18.start", "lemma-18.least-test", "lemma-18.solution-test"],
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
