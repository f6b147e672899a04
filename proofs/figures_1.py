"""Figures 3 to 7 draw the circuit that the pseudocode of Algorithm 1 describes.

At ℓ = 1 the boxes marked min are compared gate for gate. Beyond that they are replaced by ``smaller``, which the
second appendix proves that they compute.
"""

from collections.abc import Iterator
from itertools import product

from fsrcheck import Circuit, Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import smaller
from fsrcheck.reductions import algorithm1, figures1
from fsrcheck.symbolic import unknown_bit, unknown_logic, unknown_word

from .models.circuits import input_counts
from .sizes import up_to

figures = Claim(
    "algorithm-1.figures",
    r"For every $f_0$, the circuit of Figures 3 to 7 computes the function $f_3$ of the pseudocode of Algorithm 1, and "
    r"so gives the same register.",
    where=Place("Algorithm 1 and Figures 3 to 7", "3", 1428, 1593, "alg:fsr-red"),
    uses=[f"algorithm-1.figures.{box}" for box in ("cp", "cmp", "mq", "ps", "f3")],
)
figures.by_lean("FSR.algorithm_1_figures")


@figures.by_smt("every state and every f0, gate for gate", ell=up_to(1))
def gate_for_gate(ell: int) -> Iterator[Obligation]:
    state = unknown_word("x", 4 * ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(show=figures1.feedback(f0, state) == algorithm1.feedback(f0, state), inputs=inputs)


@figures.by_smt(
    "every state and every f0", relying_on=["appendix.min", "preliminaries.integer-order"], ell=up_to(1, standard=3)
)
def with_min_replaced(ell: int) -> Iterator[Obligation]:
    shared = unknown_word("x", 4 * ell - 1)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(show=figures1.exchange(f0, shared, smaller) == algorithm1.exchange(f0, shared), inputs=inputs)


xor = Claim(
    "algorithm-1.figures.xor",
    r"An XOR in a figure stands for five gates, since $x \oplus y = (\neg x \wedge y) \vee (\neg y \wedge x)$.",
    where=Place("the paragraph before Figure 3", "3", 1525, 1532),
)
xor.by_lean("FSR.Figures1.xor_computes")


@xor.by_enumeration("both bits")
def xor_is_five_gates() -> Iterator[Obligation]:
    drawn = Circuit.build(2, lambda bits: (~bits[0] & bits[1]) | (~bits[1] & bits[0]))
    yield Obligation(show=drawn == Circuit.build(2, lambda bits: bits[0] ^ bits[1]) and drawn.gate_count == 5)
    for x, y in product((0, 1), repeat=2):
        yield Obligation(show=drawn([x, y]) & 1 == x ^ y, x=x, y=y)


cp = Claim(
    "algorithm-1.figures.cp",
    r"The box CP tests whether $L^{3\ell}(\hat{x}) = \hat{x}$, where $L$ is a step of $p_2$ and $\hat{x}$ is the "
    r"conjugate of its input.",
    where=Place("Figure 3", "3", 1534, 1542, "fig:subcircuitCP"),
)
cp.by_lean("FSR.Figures1.cpBox_computes")


@cp.by_smt("every state", ell=up_to(3, standard=9, deep=27))
def cp_tests_the_conjugate(ell: int) -> Obligation:
    state = unknown_word("x", 4 * ell)
    return Obligation(show=figures1.cp_box(state) == algorithm1.conjugate_on_p0(state))


cmp = Claim(
    "algorithm-1.figures.cmp",
    r"The box CMP computes the bits $c_i$ and $d_i$ of Algorithm 1: whether $L^{3\ell}(\hat{x}) = \hat{x}$, or "
    r"$L^{6\ell}(\hat{x})$ is not the least of $L(\hat{x}), \dots, L^{6\ell}(\hat{x})$.",
    where=Place("Figure 4", "3", 1547, 1555, "fig:subcircuitCMP"),
    uses=["appendix.min"],
)
cmp.by_lean("FSR.Figures1.cmpBox_computes")


@cmp.by_smt(
    "every state", relying_on=["appendix.min", "preliminaries.integer-order"], ell=up_to(3, standard=9, deep=27)
)
def cmp_computes_c(ell: int) -> Obligation:
    state = unknown_word("x", 4 * ell)
    return Obligation(show=figures1.cmp_box(state, smaller) == algorithm1.no_arc_enters(state))


mq = Claim(
    "algorithm-1.figures.mq",
    r"On input $u_0$, the output $m$ of the box MQ tests whether $u_{6\ell} = u_{\min}$, and its output $q$ is the "
    r"$q(u_0)$ of Algorithm 1.",
    where=Place("Figure 5", "3", 1558, 1571, "fig:subcircuitMQ"),
    uses=["algorithm-1.figures.cp", "algorithm-1.figures.cmp", "appendix.min"],
)
mq.by_lean("FSR.Figures1.mqBox_computes")


@mq.by_smt("every state", relying_on=["appendix.min", "preliminaries.integer-order"], ell=up_to(3))
def mq_computes_m_and_q(ell: int) -> Obligation:
    state = unknown_word("x", 4 * ell)
    m, q = figures1.mq_box(state, smaller)
    tests = algorithm1.examine(unknown_logic("f0", 2 * ell), state)
    return Obligation(show=(m == tests.is_minimum) & (q == tests.is_shifted))


ps = Claim(
    "algorithm-1.figures.ps",
    r"On input $u_0$, the output $p$ of the box PS tests whether $u_0 = u_{3\ell}$, and its output $s$ is "
    r"$a_1 \vee \dots \vee a_{6\ell}$. Each copy of $f_0$ in the figure reads the last $r$ bits of its state.",
    where=Place("Figure 6", "3", 1572, 1582, "fig:subcircuitPS"),
    errata=[
        Erratum(
            "typo",
            Place("Figure 6", "3", 1572, 1582, "fig:subcircuitPS"),
            printed=r"Each copy of $f_0$, which has $r \le 2n$ inputs, is fed a whole state of $4n$ bits.",
            repair="Say that it reads the last $r$ bits, as in Line 6 of Algorithm 1.",
            effect="The pseudocode settles it, and choosing bits costs no gate.",
            severity="minor",
            edits=[Edit("subcircuit PS", "subcircuit PS, where each $f_0$ reads the last $r$ bits of its state")],
        )
    ],
)
ps.by_lean("FSR.Figures1.psBox_computes")


@ps.by_smt("every state and every f0", ell=up_to(1, standard=3))
def ps_computes_p_and_s(ell: int) -> Iterator[Obligation]:
    state = unknown_word("x", 4 * ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        p, s = figures1.ps_box(f0, state)
        tests = algorithm1.examine(f0, state)
        yield Obligation(show=(p == tests.on_p0) & (s == tests.sees_solution), inputs=inputs)


f3 = Claim(
    "algorithm-1.figures.f3",
    r"Whatever the boxes PS and MQ return, the gates between them in Figure 7 compute the closing case distinction of "
    r"Algorithm 1.",
    where=Place("Figure 7", "3", 1583, 1593, "fig:circuit-f3"),
)
f3.by_lean("FSR.Figures1.exchange_eq_wiring", "FSR.Figures1.wiring_yields")


@f3.by_smt("all eight outputs of the boxes", strength="all-sizes")
def wiring_is_the_case_distinction() -> Obligation:
    p_y, s_y, m_y, q_y, p_z, s_z, m_z, q_z = (unknown_bit(f"{output}({side})") for side in "yz" for output in "psmq")
    u = algorithm1.Tests(on_p0=p_y, sees_solution=s_y, is_minimum=m_y, is_shifted=q_y)
    v = algorithm1.Tests(on_p0=p_z, sees_solution=s_z, is_minimum=m_z, is_shifted=q_z)
    return Obligation(show=figures1.wiring((p_y, s_y, m_y, q_y), (p_z, s_z, m_z, q_z)) == algorithm1.decide(u, v))
