"""True things about Algorithm 2 that the paper does not say."""

from collections.abc import Iterator, Sequence
from functools import partial

from fsrcheck import Circuit, Claim, Obligation, Register
from fsrcheck.circuit.bits import any_of, last, to_word
from fsrcheck.reductions.algorithm2 import avoid_zero, linear_feedback, start
from fsrcheck.reductions.lfsr import orbit, p0
from fsrcheck.register.cascade import is_decomposable

from .models.outputs_of_algorithm_2 import REPEATER, instances
from .sizes import LISTED, up_to


def hits_cycle_through(f0: Circuit, word: Sequence[int]) -> int:
    """Whether some state on this word's cycle of p0 ends in a solution of f2."""
    ell = len(word) // 2
    return any_of(avoid_zero(f0, last(f0.inputs, later)) for later in orbit(p0(ell), word, 3 * ell)[1:])


vacuous = Claim(
    "remark.lemma-19-vacuous",
    r"At $\ell = 1$, the register that Algorithm 2 makes of a satisfiable circuit has no subFSR at all. So Lemma 19"
    r" says nothing there, and $\ell = 3$ is the first size that tests it.",
)


@vacuous.by_enumeration("every f0", relying_on=["algorithm-2.patterns", "lemma-15"], ell=up_to(1))
def no_subfsr_at_the_smallest_size(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        yield Obligation(given=bool(case.solutions), show=not case.subfsrs, f0=case)


all_subfsrs = Claim(
    "remark.algorithm-2-subfsrs",
    r"Lemma 19 does not need the subFSR to generate the zero sequence. If $f_2$ is satisfiable, the register of"
    r" Algorithm 2 has no subFSR when a state on the cycle of $p_0$ through $(1, 0, \dots, 0)$ ends in a solution of"
    r" $f_2$, and otherwise only $x_1 \oplus x_0$. So this reduction does not serve for irreducibility.",
)


@all_subfsrs.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def one_cycle_decides_reducibility(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        expected = [] if hits_cycle_through(case.f0, to_word(1, 2 * ell)) & 1 else [REPEATER]
        yield Obligation(given=case.f2_satisfiable, show=case.subfsrs == expected, f0=case, subfsrs=case.subfsrs)


no_minimum = Claim(
    "remark.algorithm-2-without-minimum",
    r"Lemma 22 stays true if Algorithm 2 drops its test for the minimum, so that $f_3$ is just"
    r" $a_1 \lor \dots \lor a_{3\ell}$. The test serves the proof, which joins each cycle at one state only.",
)


def feedback_without_minimum(f0: Circuit, state: Sequence[int]) -> int:
    return linear_feedback(state) ^ hits_cycle_through(f0, start(state[1:]))


@no_minimum.by_enumeration("every f0", relying_on=["algorithm-2.patterns", "lemma-15"], ell=LISTED)
def still_indecomposable_iff_satisfiable(ell: int) -> Iterator[Obligation]:
    """This f3 too reads f0 only through the cycles that f2 hits."""
    for case in instances(ell):
        register = Register.from_feedback(2 * ell + 1, partial(feedback_without_minimum, case.f0))
        yield Obligation(show=is_decomposable(register) != bool(case.solutions), f0=case)
