"""The proof of Lemma 12(i): what the tests of Algorithm 1 mean, and where f3 is 1 (Eq. 3)."""

from collections.abc import Callable, Iterator, Sequence

from fsrcheck import Circuit, Claim, Obligation, Place, Sizes
from fsrcheck.circuit.bits import (
    B,
    Logic,
    any_of,
    conjugate,
    constants,
    every_word,
    in_lanes,
    to_integer,
    to_word,
    unpack_lanes,
)
from fsrcheck.reductions import algorithm1
from fsrcheck.symbolic import FALSE, Formula, all_of, equal, unknown_logic, unknown_word

from .lemma_12 import LABEL
from .models.arcs_and_walks import every_walk
from .models.batch_evaluation import symbolic_table
from .models.case_splits import is_covered, order_on_both_cycles, order_on_cycle, three_cases_of, with_listed_minima
from .models.circuits import input_counts
from .models.outputs_of_algorithm_1 import every_output
from .models.representatives import cycles_of_p2
from .models.state_tests import (
    contains_solution,
    cycle_states,
    exceptional_minima,
    is_minimum,
    is_representative,
    is_shifted_minimum,
    on_p0,
    states_where,
    window_of_p0,
)
from .sizes import DEEP, LISTED, up_to

walks = Claim(
    "lemma-12.walks",
    r"In Algorithm 1, $u_1, \dots, u_{6\ell}$ are the states of the cycle of $p_2$ through $u_0$, and "
    r"$u_{6\ell} = u_0$. The same goes for $v_0$.",
    where=Place("proof of Lemma 12, the walks of Algorithm 1", "3", 1946, 1957, LABEL),
    uses=["lemma-6", "lemma-8"],
)
walks.by_lean("FSR.Algorithm1.walk_lists_cycle")


@walks.by_enumeration("every state", ell=LISTED)
def a_walk_lists_the_cycle(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for start, later in enumerate(every_walk(ell)):
        yield Obligation(show=set(later[1:]) == p2.states[p2.cycle_of[start]] and later[-1] == start, start=start)


shift = Claim(
    "lemma-12.shift",
    r"In Algorithm 1, $u_\ell = u_{\min}$ exactly when $u_0$ lies $5\ell$ steps after the minimum of its cycle. The "
    r"same goes for $v_0$.",
    where=Place("proof of Lemma 12, the test of a shifted minimum", "3", 1968, 1970, LABEL),
    uses=["lemma-12.walks"],
)
shift.by_lean("FSR.Algorithm1.shift_iff")


@shift.by_enumeration("every state", ell=LISTED)
def the_test_finds_the_shifted_minimum(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    shifted = {p2.advance(lowest, 5 * ell) for lowest in p2.minimum.values()}
    for start, later in enumerate(every_walk(ell)):
        yield Obligation(show=(later[ell] == min(later[1:])) == (start in shifted), start=start)


tests = Claim(
    "lemma-12.tests",
    r"In Algorithm 1, $u_0 = u_{3\ell}$ says that $u_0$ is on a cycle of $p_0$, and $u_{6\ell} = u_{\min}$ that it is "
    r"the minimum of its cycle. The bit $c_i$ is $0$ exactly when the conjugate of $u_i$ is the minimum of a cycle of "
    r"length $6\ell$, and $q(u_0) = 1$ exactly when $u_0 = \rho(c)$ for some $c \in \mathfrak{D}$. The same goes for "
    r"$v_0$.",
    where=Place("proof of Lemma 12, before the six cases", "3", 1958, 1976, LABEL),
    uses=["lemma-8", "lemma-12.walks", "lemma-12.shift"],
)
tests.by_lean(
    "FSR.Algorithm1.returnsEarly_iff",
    "FSR.Algorithm1.isLeast_iff",
    "FSR.Algorithm1.noArcEnters_iff",
    "FSR.Algorithm1.isShifted_iff",
)


@tests.by_enumeration("every state", ell=LISTED)
def the_tests_find_the_sets(ell: int) -> Iterator[Obligation]:
    p2, states = cycles_of_p2(ell), every_word(4 * ell)
    found = algorithm1.examine(Circuit.accepting(2 * ell, []), states)
    meanings = {
        "on p0": (found.on_p0, {state for cycle in p2.short for state in p2.states[cycle]}),
        "minimum": (found.is_minimum, set(p2.minimum.values())),
        "c = 0": (~algorithm1.no_arc_enters(states), {p2.minimum[cycle] ^ 1 for cycle in p2.long}),
        "q = 1": (found.is_shifted, {p2.representative[cycle] for cycle in p2.exceptional}),
    }
    for test, (answers, expected) in meanings.items():
        for state, answer in enumerate(unpack_lanes(answers, 16**ell)):
            yield Obligation(show=answer == (state in expected), test=test, state=state, answer=answer)


@tests.by_smt("every state, with 𝔇 listed", relying_on=["remark.order-of-words", "remark.listed-minima"], ell=DEEP)
def the_tests_are_the_definitions(ell: int) -> Iterator[Obligation]:
    state = unknown_word("u", 4 * ell)
    conjugated = conjugate(state)
    with with_listed_minima(ell):
        found, shifted = algorithm1.examine(unknown_logic("f0", 2 * ell), state), is_shifted_minimum(state)
    enters = ~on_p0(conjugated) & is_minimum(conjugated)
    yield Obligation(show=found.on_p0 == on_p0(state), test="on p0")
    yield Obligation(given=order_on_cycle(state), show=found.is_minimum == is_minimum(state), test="minimum")
    yield Obligation(given=order_on_cycle(conjugated), show=~algorithm1.no_arc_enters(state) == enters, test="c = 0")
    yield Obligation(show=found.is_shifted == shifted, test="q = 1")


one_long = Claim(
    "lemma-12.one-long",
    r"The states $0 \| x$ and $1 \| x$ of $p_2$ are not both on cycles of $p_0$.",
    where=Place("proof of Lemma 12, the two cycles", "3", 1977, 1978, LABEL),
    uses=["lemma-10"],
)
one_long.by_lean("FSR.Algorithm1.not_both_onP0")


@one_long.by_enumeration("every x", ell=LISTED)
def one_of_two_conjugates_is_long(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for shared in range(2 ** (4 * ell - 1)):
        yield Obligation(show=not {p2.cycle_of[2 * shared], p2.cycle_of[2 * shared + 1]} <= p2.short, shared=shared)


SPLIT = "every x in three cases, with 𝔇 listed, every r, f0 uninterpreted"


def f3_in_three_cases(
    ell: int, expected: Callable[[Logic[Formula], Sequence[Formula]], Formula]
) -> Iterator[Obligation]:
    """One question covers every r, so that the solver works out the minima only once."""
    logics = [unknown_logic(f"f0 with {inputs} inputs", inputs) for inputs in input_counts(ell)]
    start, x = unknown_word("start", 2 * ell), unknown_word("x", 4 * ell - 1)
    yield Obligation(show=is_covered(x), case="none of the three")
    for case, premise, shared in three_cases_of(start, x):
        with with_listed_minima(ell):
            agree = all_of(algorithm1.exchange(f0, shared) == expected(f0, shared) for f0 in logics)
        yield Obligation(given=premise & order_on_both_cycles(shared), show=agree, case=case, shared=shared)


cases = Claim(
    "lemma-12.cases",
    r"$f_3(x) = 1$ exactly when one of the states $0 \| x$ and $1 \| x$ is the minimum of a cycle of $p_0$ with a "
    r"state that ends in a solution of $f_0$; or when both are on cycles of length $6\ell$, and one is the minimum of "
    r"its cycle or is $\rho$ of a cycle in $\mathfrak{D}$.",
    where=Place("proof of Lemma 12, the six cases", "3", 1979, 1999, LABEL),
    uses=["lemma-12.tests"],
)
cases.by_lean("FSR.Algorithm1.six_cases")


def six_cases(f0: Logic[B], shared: Sequence[B]) -> B:
    def three_cases(state: Sequence[B]) -> B:
        both_long = ~on_p0(state) & ~on_p0(conjugate(state))
        return (
            (on_p0(state) & is_minimum(state) & contains_solution(f0, state))
            | (both_long & is_minimum(state))
            | (both_long & is_shifted_minimum(state))
        )

    return any_of(three_cases([first, *shared]) for first in constants(shared[0]))


@cases.by_smt("each x in turn, every r, f0 uninterpreted", ell=LISTED)
def f3_is_the_six_cases(ell: int) -> Iterator[Obligation]:
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        by_algorithm, by_cases = (symbolic_table(f3, f0, 4 * ell - 1) for f3 in (algorithm1.exchange, six_cases))
        yield Obligation(show=equal(by_algorithm, by_cases), inputs=inputs)


@cases.by_smt(SPLIT, relying_on=["remark.order-of-words", "remark.listed-minima"], ell=DEEP)
def f3_is_the_six_cases_when_split(ell: int) -> Iterator[Obligation]:
    return f3_in_three_cases(ell, six_cases)


exchanges = Claim(
    "lemma-12.exchanges",
    r"$f_3(x) = 1$ exactly when $x$ is the last $4\ell - 1$ bits of $\rho(c)$ for a cycle $c$ of one of two kinds. "
    r"Either $c$ and the cycle through the conjugate of $\rho(c)$ both have length $6\ell$, or $c$ is a cycle of $p_0$ "
    r"with a state that ends in a solution of $f_0$.",
    where=Place("proof of Lemma 12, Eq. 3", "3", 2000, 2017, LABEL),
    uses=["lemma-11.i", "lemma-12.cases"],
)
exchanges.by_lean("FSR.Algorithm1.equation_3")


@exchanges.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def f3_exchanges_at_the_representatives(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    always = {cycle for cycle in p2.long if p2.cycle_of_conjugate(p2.representative[cycle]) in p2.long}
    for output in every_output(ell):
        met = {cycle for cycle in p2.short if any(state >> 2 * ell in output.solutions for state in p2.states[cycle])}
        by_equation = {p2.representative[cycle] >> 1 for cycle in always | met}
        by_algorithm = {shared for shared, value in enumerate(output.exchanges) if value}
        yield Obligation(show=by_algorithm == by_equation, circuit=output, differ_at=sorted(by_algorithm ^ by_equation))


def equation_3(f0: Logic[B], state: Sequence[B]) -> B:
    """Its right-hand side, for the bits that the state shares with its conjugate."""
    return any_of(
        is_representative(v) & ((~on_p0(v) & ~on_p0(conjugate(v))) | (on_p0(v) & contains_solution(f0, v)))
        for v in (state, conjugate(state))
    )


@exchanges.by_smt("every x, f0 uninterpreted", relying_on=["algorithm-1.patterns"], ell=up_to(1, standard=3))
def f3_is_equation_3(ell: int) -> Obligation:
    f0, shared = unknown_logic("f0", 2 * ell), unknown_word("x", 4 * ell - 1)
    return Obligation(show=algorithm1.exchange(f0, shared) == equation_3(f0, [FALSE, *shared]))


@exchanges.by_smt(SPLIT, relying_on=["remark.order-of-words", "remark.listed-minima"], ell=DEEP)
def f3_is_equation_3_when_split(ell: int) -> Iterator[Obligation]:
    return f3_in_three_cases(ell, lambda f0, shared: equation_3(f0, [FALSE, *shared]))


@exchanges.by_enumeration(
    "one f0; the states of 16 cycles of p0, of every cycle in 𝔇 and of 16 others",
    strength="sampled",
    ell=Sizes(quick=[9]),
)
def f3_is_equation_3_on_chosen_cycles(ell: int) -> Obligation:
    """From ℓ = 9 on, a cycle of p0 can differ from its mirror image, so the order of the inputs of f0 shows."""
    f0 = Circuit.accepting(2 * ell, [0b1011])
    short = [to_integer(window_of_p0(to_word(start, 2 * ell))) for start in range(16)]
    starts = [*short, *exceptional_minima(ell), *(state ^ 1 for state in short)]
    states = [to_integer(state) for start in starts for state in cycle_states(to_word(start, 4 * ell))]
    wrong = states_where(
        lambda state: algorithm1.exchange(f0, state[1:]) ^ equation_3(f0, state), in_lanes(states, 4 * ell), len(states)
    )
    return Obligation(show=not wrong, f0=f0, states=wrong[:3])
