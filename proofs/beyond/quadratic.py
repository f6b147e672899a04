"""A reduction to irreducibility of quadratic size, where Algorithm 1's is quartic.

Every check runs the gates that ``fsrcheck.reductions.quadratic`` builds.
"""

from collections.abc import Iterator
from itertools import compress, product

from fsrcheck import Circuit, Claim, Draw, Obligation, Register, Sizes
from fsrcheck.circuit.bits import truth_table
from fsrcheck.reductions import quadratic
from fsrcheck.reductions.lfsr import p0
from fsrcheck.register.subfsr import is_reducible, is_subfsr
from fsrcheck.symbolic import unknown_integer

from ..models.circuits import random_circuit


def every_function(inputs: int) -> list[Circuit]:
    words = range(1 << inputs)
    return [Circuit.accepting(inputs, compress(words, table)) for table in product((0, 1), repeat=len(words))]


def built_register(f0: Circuit) -> Register:
    logic = quadratic.circuit(f0)
    return Register(logic.inputs, truth_table(logic.inputs, logic))


def reduces(f0: Circuit) -> Obligation:
    register = built_register(f0)
    irreducible, satisfiable = not is_reducible(register), any(truth_table(f0.inputs, f0))
    return Obligation(show=register.nonsingular and irreducible == satisfiable, f0=f0, irreducible=irreducible)


reduction = Claim(
    "remark.quadratic-reduction",
    r"For a circuit $f_0$ with $r$ inputs, let $\ell$ be the least power of 3 with $2\ell > r$. Call a word of "
    r"$3\ell$ bits good if it is zero, or is a period of a sequence of $p_0$ in which no window of $r$ bits satisfies "
    r"$f_0$. The register that selects these words is nonsingular, and is irreducible if and only if $f_0$ is "
    r"satisfiable.",
    uses=["remark.selection"],
)
reduction.by_lean("FSR.Beyond.quadratic_nonsingular", "FSR.Beyond.quadratic_irreducible_iff")
reduction.by_lean("FSR.Beyond.quadratic_reduction", scope="its circuit is built in polynomial time", whole=False)


@reduction.by_enumeration("every f0", inputs=Sizes(quick=[1], deep=[1, 2]))
def irreducible_iff_satisfiable(inputs: int) -> Iterator[Obligation]:
    return map(reduces, every_function(inputs))


@reduction.by_enumeration(
    "with 18 stages, an f0 with no solution and one whose only solution is zero",
    strength="sampled",
    inputs=Sizes(quick=[2], standard=[2, 5], deep=[2, 3, 4, 5]),
)
def the_zero_word_is_seen(inputs: int) -> Iterator[Obligation]:
    """The zero cycle is always kept, so this solution must show on another one."""
    yield reduces(Circuit.accepting(inputs, [0]))
    f0 = Circuit.accepting(inputs, [])
    yield Obligation(show=is_subfsr(Register.linear(p0(3)), built_register(f0)), f0=f0)


@reduction.by_hypothesis(
    "18 stages, and an f0 with at most two random solutions", examples=20, inputs=Sizes(quick=[], deep=[3, 5])
)
def random_solutions_are_seen(draw: Draw, inputs: int) -> Obligation:
    return reduces(Circuit.accepting(inputs, [draw.word(inputs) for _ in range(draw.integer(0, 2))]))


size = Claim(
    "remark.quadratic-reduction.size",
    r"If $f_0$ has $r$ inputs and $G$ gates, the quadratic reduction's feedback logic has $6\ell \le 9r$ inputs, and "
    r"$3\ell G + 288\ell^2 + 93\ell + 14 \le 722\, r \cdot \mathrm{SIZE}(f_0)$ vertices.",
)
size.by_lean("FSR.Beyond.Quadratic.size_eq", "FSR.Beyond.Quadratic.stages_eq", "FSR.Beyond.quadratic_reduction")


@size.by_hypothesis("random circuits, built in full", examples=10)
def polynomial_counts_random_circuits(draw: Draw) -> Obligation:
    f0 = random_circuit(draw, draw.choice([1, 3]))
    ell, logic = next(ell for ell in (1, 3, 9) if 2 * ell > f0.inputs), quadratic.circuit(f0)
    counted = 3 * ell * f0.gate_count + 288 * ell**2 + 93 * ell + 14
    forecast = quadratic.stages(f0.inputs) + quadratic.gate_count(f0.inputs, f0.gate_count)
    is_small = logic.inputs == 6 * ell <= 9 * f0.inputs and logic.size <= 722 * f0.inputs * f0.size
    return Obligation(show=is_small and logic.size == counted == forecast, f0=f0, built=logic.size, counted=counted)


@size.by_smt("the bound on the polynomial, for all integers with 2ℓ ≤ 3r", strength="all-sizes", whole=False)
def polynomial_is_within_the_bound() -> Obligation:
    ell, inputs, gates = map(unknown_integer, ("ell", "r", "G"))
    return Obligation(
        given=(ell >= 1) & (2 * ell <= 3 * inputs) & (gates >= 0),
        show=3 * ell * gates + 288 * ell**2 + 93 * ell + 14 <= 722 * inputs * (inputs + gates),
    )
