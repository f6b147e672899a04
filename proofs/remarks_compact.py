"""The circuits that ``fsrcheck reduce`` builds by default compute the functions that the figures draw.

Beyond ℓ = 1 the figures' boxes marked min are replaced by ``smaller``, as in the claims on the figures.
"""

from collections.abc import Iterator, Sequence

from fsrcheck import Claim, Obligation
from fsrcheck.circuit.bits import B, Logic, all_of, constants, every_word, in_lanes, smaller, unpack_lanes
from fsrcheck.reductions import algorithm2, compact1, compact2, figures1, figures2
from fsrcheck.symbolic import unknown_logic, unknown_word

from .models.circuits import input_counts
from .models.edge_cases import chosen_circuits, edge_states_1, edge_states_2
from .sizes import LISTED, SAMPLED, up_to


def drawn_1(f0: Logic[B], state: Sequence[B]) -> B:
    return state[0] ^ state[len(state) // 2] ^ figures1.exchange(f0, state[1:], smaller)


def drawn_2(f0: Logic[B], state: Sequence[B]) -> B:
    return algorithm2.linear_feedback(state) ^ figures2.exchange(f0, state[1:], smaller)


def agree(compact: int, drawn: int, states: Sequence[int], **about: object) -> Obligation:
    differing = unpack_lanes(compact ^ drawn, len(states)).find(1)
    return Obligation(show=differing < 0, state=states[differing], **about)


def agree_where_f3_varies(compact: int, drawn: int, linear: int, states: Sequence[int]) -> Iterator[Obligation]:
    """A sample on which f3 is constant would not tell two circuits apart."""
    yield agree(compact, drawn, states)
    yield Obligation(show=set(unpack_lanes(drawn ^ linear, len(states))) == {0, 1})


first = Claim(
    "remark.compact-1",
    r"For every $f_0$, the circuit that fsrcheck builds for Algorithm 1 by default, which compares windows of one "
    r"shared sequence and selects no minimum, computes the same feedback as Figures 3 to 7.",
    uses=["remark.compact-1.mq", "appendix.min"],
)


@first.by_smt("every state and every f0, gate for gate", ell=up_to(1))
def first_gate_for_gate(ell: int) -> Iterator[Obligation]:
    state = unknown_word("x", 4 * ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(show=compact1.feedback(f0, state) == figures1.feedback(f0, state), inputs=inputs)


@first.by_smt("every state and every f0", relying_on=["remark.compact-1.mq"], ell=up_to(1, standard=3))
def first_with_mq_replaced(ell: int) -> Obligation:
    """The box MQ does not read f0, and is compared on its own."""
    state = unknown_word("x", 4 * ell)
    sides = [[oldest, *state[1:]] for oldest in constants(state[0])]
    tests = [compact1.examine(unknown_logic("f0", 1), side) for side in sides]
    equalities = []
    for inputs in input_counts(ell):
        f0 = unknown_logic(f"f0 of {inputs} inputs", inputs)
        y, z = ((*figures1.ps_box(f0, side), t.is_minimum, t.is_shifted) for side, t in zip(sides, tests, strict=True))
        equalities.append(compact1.feedback(f0, state) == state[0] ^ state[2 * ell] ^ figures1.wiring(y, z))
    return Obligation(show=all_of(equalities))


@first.by_enumeration(
    "the folded circuit: every state, chosen f0",
    strength="sampled",
    relying_on=["appendix.min", "preliminaries.integer-order"],
    ell=up_to(1, standard=3),
)
def first_as_built(ell: int) -> Iterator[Obligation]:
    word = every_word(4 * ell)
    for f0 in chosen_circuits(ell):
        yield agree(compact1.circuit(f0)(word), drawn_1(f0, word), range(16**ell), f0=f0)


@first.by_enumeration(
    "states near minima, one f0",
    strength="sampled",
    relying_on=["appendix.min", "preliminaries.integer-order"],
    ell=SAMPLED,
)
def first_on_telling_states(ell: int) -> Iterator[Obligation]:
    f0, states = chosen_circuits(ell)[1], edge_states_1(ell)
    word = in_lanes(states, 4 * ell)
    return agree_where_f3_varies(compact1.feedback(f0, word), drawn_1(f0, word), word[0] ^ word[2 * ell], states)


mq = Claim(
    "remark.compact-1.mq",
    r"The comparisons in the default circuit for Algorithm 1 give the outputs $m$ and $q$ of the box MQ.",
    uses=["appendix.min"],
)


@mq.by_enumeration("every state", relying_on=["appendix.min", "preliminaries.integer-order"], ell=LISTED)
def comparisons_give_m_and_q(ell: int) -> Iterator[Obligation]:
    word = every_word(4 * ell)
    tests = compact1.examine(chosen_circuits(ell)[0], word)
    m, q = figures1.mq_box(word, smaller)
    yield agree(tests.is_minimum, m, range(16**ell), output="m")
    yield agree(tests.is_shifted, q, range(16**ell), output="q")


second = Claim(
    "remark.compact-2",
    r"For every $f_0$, the circuit that fsrcheck builds for Algorithm 2 by default, which selects no minimum and has "
    r"one copy of $f_0$ for each state, computes the same feedback as Figures 8 and 9.",
    uses=["appendix.min"],
)


@second.by_smt("every state and every f0, gate for gate", ell=up_to(1, standard=3))
def second_gate_for_gate(ell: int) -> Iterator[Obligation]:
    state = unknown_word("x", 2 * ell + 1)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(show=compact2.feedback(f0, state) == figures2.feedback(f0, state), inputs=inputs)


@second.by_enumeration(
    "the folded circuit: every state, chosen f0",
    strength="sampled",
    relying_on=["appendix.min", "preliminaries.integer-order"],
    ell=up_to(1, standard=3),
)
def second_as_built(ell: int) -> Iterator[Obligation]:
    word = every_word(2 * ell + 1)
    for f0 in chosen_circuits(ell):
        yield agree(compact2.circuit(f0)(word), drawn_2(f0, word), range(2 * 4**ell), f0=f0)


@second.by_enumeration(
    "states near minima, one f0",
    strength="sampled",
    relying_on=["appendix.min", "preliminaries.integer-order"],
    ell=SAMPLED,
)
def second_on_telling_states(ell: int) -> Iterator[Obligation]:
    f0, states = chosen_circuits(ell)[1], edge_states_2(ell)
    word = in_lanes(states, 2 * ell + 1)
    linear = algorithm2.linear_feedback(word)
    return agree_where_f3_varies(compact2.circuit(f0)(word), drawn_2(f0, word), linear, states)
