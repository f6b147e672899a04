"""A reduction to indecomposability of linear size, where Algorithm 2's is cubic.

Every check runs the gates that ``fsrcheck.reductions.linear`` builds.
"""

from collections.abc import Iterator
from itertools import compress, product

from fsrcheck import Circuit, Claim, Draw, Obligation, Register, Sizes
from fsrcheck.circuit.bits import truth_table
from fsrcheck.reductions import linear
from fsrcheck.register.cascade import is_decomposable

from ..models.circuits import random_circuit


def every_function(inputs: int) -> list[Circuit]:
    words = range(1 << inputs)
    return [Circuit.accepting(inputs, compress(words, table)) for table in product((0, 1), repeat=len(words))]


def reduces(f0: Circuit) -> Obligation:
    logic = linear.circuit(f0)
    register = Register(logic.inputs, truth_table(logic.inputs, logic))
    indecomposable, satisfiable = not is_decomposable(register), any(truth_table(f0.inputs, f0))
    return Obligation(show=register.nonsingular and indecomposable == satisfiable, f0=f0, indecomposable=indecomposable)


reduction = Claim(
    "remark.linear-reduction",
    r"For a circuit $f_0$ with $r$ inputs, take $N = r + 4$ stages and the feedback "
    r"$x_0 \oplus x_1 x_2 x_{N-1} f_0(x_3, \dots, x_{N-2})$. This register is nonsingular, and is indecomposable if "
    r"and only if $f_0$ is satisfiable.",
)
reduction.by_lean("FSR.Beyond.Linear.nonsingular", "FSR.Beyond.Linear.indecomposable_iff")
reduction.by_lean("FSR.Beyond.linear_reduction", scope="its circuit is built in polynomial time", whole=False)


@reduction.by_enumeration("every f0", inputs=Sizes(quick=[1, 2], deep=[1, 2, 3]))
def indecomposable_iff_satisfiable(inputs: int) -> Iterator[Obligation]:
    return map(reduces, every_function(inputs))


@reduction.by_enumeration(
    "every f0 with at most one solution", strength="sampled", inputs=Sizes(quick=[3], standard=[3, 4], deep=[4, 5])
)
def a_single_solution_is_seen(inputs: int) -> Iterator[Obligation]:
    yield reduces(Circuit.accepting(inputs, []))
    for solution in range(1 << inputs):
        yield reduces(Circuit.accepting(inputs, [solution]))


size = Claim(
    "remark.linear-reduction.size",
    r"If $f_0$ has $r$ inputs, the linear reduction's feedback logic has $r + 4$ inputs and "
    r"$\mathrm{SIZE}(f_0) + 12$ vertices.",
)
size.by_lean("FSR.Beyond.linear_reduction")


@size.by_hypothesis("random circuits, built in full", examples=10)
def twelve_more_vertices(draw: Draw) -> Obligation:
    f0 = random_circuit(draw, draw.choice([1, 3, 9]))
    logic = linear.circuit(f0)
    return Obligation(show=logic.inputs == f0.inputs + 4 and logic.size == f0.size + 12, f0=f0, built=logic.size)
