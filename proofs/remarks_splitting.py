"""The facts by which Lemmas 11 and 12 are split at ℓ = 9. ``models.case_splits`` applies them."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation
from fsrcheck.circuit.bits import conjugate, in_lanes, unpack_lanes
from fsrcheck.reductions import algorithm1
from fsrcheck.symbolic import equal, implies, unknown_bit, unknown_word

from .models import state_tests
from .models.case_splits import order_on_cycle, replacing
from .models.state_tests import (
    advance,
    exceptional_minima,
    is_exceptional_minimum,
    is_minimum,
    minima_adjacent_to_p0,
    on_p0,
    window_of_p0,
)
from .models.word_order import equality_law, smaller_law
from .sizes import up_to

windows = Claim(
    "remark.windows-of-p0",
    r"A state of $p_2$ is on a cycle of $p_0$ exactly when it continues its first $2\ell$ bits by the recurrence of "
    r"$p_0$.",
)


@windows.by_smt("every state", ell=up_to(3, deep=9))
def first_half_fixes_the_window(ell: int) -> Obligation:
    state = unknown_word("v", 4 * ell)
    return Obligation(show=on_p0(state) == equal(state, window_of_p0(state[: 2 * ell])))


order = Claim(
    "remark.order-of-words",
    r"For words of $2\ell$ or $4\ell$ bits, $\min(x, y) < z$ exactly when $x < z$ or $y < z$, and $z < \min(x, y)$ "
    r"exactly when $z < x$ and $z < y$. Two words are equal exactly when neither is less.",
)


@order.by_smt("every three words", ell=up_to(3, standard=9))
def order_obeys_its_laws(ell: int) -> Iterator[Obligation]:
    for width in (2 * ell, 4 * ell):
        x, y, z = (unknown_word(name, width) for name in "xyz")
        yield Obligation(show=smaller_law(x, y, z) & equality_law(x, z), width=width)


listed = Claim(
    "remark.listed-minima",
    r"List the minima whose conjugate is on a cycle of $p_0$, and keep those that meet the second condition of "
    r"$\mathfrak{D}$. A state is the minimum of a cycle in $\mathfrak{D}$ exactly when it is kept, and in Algorithm 1, "
    r"$q(u_0) = 1$ exactly when $u_\ell$ is kept.",
    uses=["remark.windows-of-p0", "remark.listed-minima.candidates"],
)


@listed.by_enumeration(
    "every minimum that faces p0",
    relying_on=["remark.windows-of-p0", "remark.listed-minima.candidates"],
    ell=up_to(3, deep=9),
)
def both_tests_accept_the_list(ell: int) -> Iterator[Obligation]:
    minima, kept = minima_adjacent_to_p0(ell), exceptional_minima(ell)
    lowest = in_lanes(minima, 4 * ell)
    by_definition = unpack_lanes(is_exceptional_minimum(lowest), len(minima))
    by_q = unpack_lanes(algorithm1.is_shifted_representative(advance(lowest, 5 * ell)), len(minima))
    yield Obligation(show=set(kept) <= set(minima))
    for state, exceptional, q in zip(minima, by_definition, by_q, strict=True):
        yield Obligation(show=exceptional == q == (state in kept), minimum=state, exceptional=exceptional, q=q)


candidates = Claim(
    "remark.listed-minima.candidates",
    r"The first condition of $\mathfrak{D}$ alone confines its minima to those whose conjugate is on a cycle of $p_0$. "
    r"Whatever the bits $c_i$ of Algorithm 1 are, $q(u_0) = 1$ only if $u_\ell$ is such a minimum, and $u_0$ comes "
    r"$5\ell$ steps after $u_\ell$.",
    uses=["remark.order-of-words"],
)


@candidates.by_smt("every state", relying_on=["remark.order-of-words"], ell=up_to(3, deep=9))
def other_states_fail_both_tests(ell: int) -> Iterator[Obligation]:
    state, fresh = unknown_word("u", 4 * ell), iter(unknown_word("c", 6 * ell))
    lowest = advance(state, ell)
    with replacing(state_tests, "has_no_incoming_arc", lambda _: unknown_bit("has no entry")):
        exceptional = is_exceptional_minimum(state)
    with replacing(algorithm1, "no_arc_enters", lambda _: next(fresh)):
        q = algorithm1.is_shifted_representative(state)
    yield Obligation(show=implies(exceptional, is_minimum(state) & on_p0(conjugate(state))))
    yield Obligation(given=order_on_cycle(state, ell), show=implies(q, is_minimum(lowest) & on_p0(conjugate(lowest))))
    yield Obligation(show=equal(advance(lowest, 5 * ell), state))
