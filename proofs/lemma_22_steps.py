"""The steps of the printed proof of Lemma 22."""

from collections.abc import Iterator

from fsrcheck import Circuit, Claim, Edit, Erratum, Obligation, Place, Register
from fsrcheck.reductions.algorithm2 import avoid_zero, exchange, feedback
from fsrcheck.reductions.lfsr import p0, p1
from fsrcheck.register.cascade import product
from fsrcheck.register.subfsr import is_subfsr
from fsrcheck.symbolic import constant_word, unknown_logic, unknown_word

from .lemma_22 import LABEL
from .models.circuits import input_counts
from .models.differences import pi, step_p0, step_p1
from .models.outputs_of_algorithm_2 import REPEATER, Instance, instances
from .models.small_registers import generates_zero
from .sizes import LISTED, up_to

solution = Claim(
    "lemma-22.solution",
    r"In case (i), $f_0$ is satisfiable, and hence so is $f_2$.",
    where=Place("proof of Lemma 22, start of case (i)", "4", 2800, 2802, LABEL),
    uses=["lemma-15"],
)
solution.by_lean("FSR.lemma_22_solution")


@solution.by_enumeration("every f0 with one or two inputs")
def f2_keeps_a_solution() -> Iterator[Obligation]:
    for inputs in (1, 2):
        for table in range(2**2**inputs):
            case = Instance(inputs, [word for word in range(2**inputs) if table >> word & 1])
            yield Obligation(given=bool(case.solutions), show=case.f2_satisfiable, f0=case)


zero = Claim(
    "lemma-22.zero",
    r"Whatever $f_0$ is, $f_2$, $f_3$ and $f$ are 0 on the zero word, so $[0]$ is a cycle of $f$.",
    where=Place("proof of Lemma 22, case (i)", "4", 2803, 2807, LABEL),
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 22, Case (i), fourth sentence", "4", 2807, 2807, LABEL),
            printed=r"In $f(\mathbf{0}^{2n+1}) = 0$ an argument is missing: with $2n + 1$ stages, $f$ has $2n + 2$.",
            repair=r"Write $f(\mathbf{0}^{2n+2}) = 0$.",
            effect="Only the notation changes.",
            severity="copy-edit",
            edits=[Edit(r"\vecnull{2\len+1}", r"\vecnull{2\len+2}")],
        )
    ],
)
zero.by_lean("FSR.lemma_22_zero")


@zero.by_smt("every f0", ell=up_to(3, standard=9))
def zero_state_is_fixed(ell: int) -> Iterator[Obligation]:
    state = constant_word(0, 2 * ell + 1)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        rejected = ~avoid_zero(f0, state[:inputs]) & ~exchange(f0, state[1:])
        yield Obligation(show=rejected & ~feedback(f0, state), inputs=inputs)


inner = Claim(
    "lemma-22.inner",
    r"If $f$ is decomposable, it is a product $h * g$ in which $g$ is a subFSR of $f$ with the cycle $[0]$.",
    where=Place("proof of Lemma 22, the inner factor", "4", 2808, 2811, LABEL),
    uses=["lemma-21", "lemma-22.zero"],
)
inner.by_lean("FSR.lemma_22_inner")


@inner.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=up_to(1, deep=3))
def some_inner_factor_is_a_subfsr(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        found = any(is_subfsr(g, case.register) and generates_zero(g) for g in case.inner_factors)
        yield Obligation(given=bool(case.inner_factors), show=found, f0=case)


indecomposable = Claim(
    "lemma-22.indecomposable",
    r"If $f_2$ is satisfiable, such a $g$ would be $x_1 \oplus x_0$, which is no inner factor of $f$. So $f$ is"
    r" indecomposable.",
    where=Place("proof of Lemma 22, end of case (i)", "4", 2812, 2818, LABEL),
    uses=["lemma-19", "lemma-20", "lemma-22.inner"],
)
indecomposable.by_lean("FSR.lemma_22_indecomposable")


@indecomposable.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=up_to(1, deep=3))
def no_factor_is_left(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        yield Obligation(given=case.f2_satisfiable, show=not case.inner_factors, f0=case)


unsatisfiable = Claim(
    "lemma-22.unsatisfiable",
    r"If $f_0$ is unsatisfiable, so is $f_2$. Then $f_3$ is 0 everywhere, and $f$ is the LFSR $p_1$, which is the"
    r" product $(x_{2\ell} \oplus x_\ell \oplus x_0) * (x_1 \oplus x_0)$. So $f$ is decomposable.",
    where=Place("proof of Lemma 22, case (ii)", "4", 2819, 2826, LABEL),
    uses=["lemma-15", "algorithm-2.shape"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 22, Case (ii), last sentence but one", "4", 2825, 2825, LABEL),
            printed=r"In $f(x_0, x_1, \dots, x_{2n})$ the last argument is missing.",
            repair=r"Write $f(x_0, x_1, \dots, x_{2n+1})$, as in the last line of Algorithm 2.",
            effect="Only the notation changes.",
            severity="copy-edit",
            edits=[Edit(r"x_{2\len})=", r"x_{2\len+1})=")],
        )
    ],
)
unsatisfiable.by_lean("FSR.lemma_22_unsatisfiable")


@unsatisfiable.by_smt("every state", ell=up_to(3, standard=9))
def nothing_is_joined(ell: int) -> Iterator[Obligation]:
    """An unsatisfiable circuit computes the constant 0. The product's feedback is the newest bit plus p0's, on π."""
    state = unknown_word("x", 2 * ell + 1)
    yield Obligation(show=step_p1(state)[-1] == state[-1] ^ step_p0(pi(state))[-1])
    for inputs in input_counts(ell):
        f0 = Circuit.accepting(inputs, [])
        yield Obligation(show=~exchange(f0, state[1:]) & (feedback(f0, state) == step_p1(state)[-1]), inputs=inputs)


@unsatisfiable.by_enumeration("the table of the product", ell=LISTED)
def register_is_the_product(ell: int) -> Iterator[Obligation]:
    expected = product(Register.linear(p0(ell)), REPEATER)
    for case in instances(ell):
        is_product = (
            not case.f2_satisfiable and not any(case.f3) and case.register == Register.linear(p1(ell)) == expected
        )
        yield Obligation(given=not case.solutions, show=is_product, f0=case)
