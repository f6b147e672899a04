"""Finding a factor is hard even for a register that is known to have one: its stages answer a question."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from fsrcheck import Claim, Obligation, Register, Sizes
from fsrcheck.circuit.bits import to_integer
from fsrcheck.register.cascade import factorisations

Table = tuple[int, ...]
"""The values of a Boolean function on all words, in order. A function of no inputs has one value."""


def _value(function: Table, bits: Sequence[int]) -> int:
    inputs = len(function).bit_length() - 1
    return function[to_integer(bits[:inputs])]


def two_circuits(stages: int, first: Table, second: Table) -> Register:
    """The first function reads sums of two neighbouring bits, and the second sums of three."""

    def feedback(state: int) -> int:
        x = [state >> i & 1 for i in range(stages)]
        a = [older ^ newer for older, newer in pairwise(x)]
        q = [a[i] ^ x[i + 2] for i in range(stages - 2)]
        by_pairs = a[1] & a[2] & a[-1] & _value(first, a[3:])
        by_triples = q[1] & q[2] & q[-1] & _value(second, q[3:])
        return x[0] ^ by_pairs ^ by_triples

    return Register.from_table(map(feedback, range(1 << stages)))


def factors_tell_which(stages: int, satisfiable: Table) -> Iterator[Obligation]:
    """The function takes each of the two places in turn, beside one that is never 1."""
    never = (0,) * len(satisfiable)
    for expected, first, second in ((1, satisfiable, never), (2, never, satisfiable)):
        register = two_circuits(stages, first, second)
        found = sorted({inner.stages for _, inner in factorisations(register)})
        yield Obligation(show=register.nonsingular and found == [expected], first=first, second=second, found=found)


factors_tell = Claim(
    "remark.search-factor",
    r"Let the circuits $C_1$ and $C_2$ have at most $N - 6$ inputs, where 3 divides $N$, and let exactly one of them "
    r"be satisfiable. Put $a_i = x_i \oplus x_{i+1}$ and $q_i = a_i \oplus x_{i+2}$. The register with $N$ stages and "
    r"the feedback $x_0 \oplus a_1 a_2 a_{N-2} C_1(a_3, a_4, \dots) \oplus q_1 q_2 q_{N-3} C_2(q_3, q_4, \dots)$ is "
    r"nonsingular and decomposable. Each of its inner factors has one stage if $C_1$ is satisfiable, and two if $C_2$ "
    r"is.",
)
factors_tell.by_lean("FSR.Beyond.factors_tell")
factors_tell.by_lean(
    "FSR.Beyond.factorSearch_solves",
    scope="so finding the stages of an inner factor in polynomial time would solve each circuit that has exactly one "
    "solution; the step from there to NP = RP is the theorem of Valiant and Vazirani, which is cited and not checked",
    whole=False,
)


@factors_tell.by_enumeration("the fewest stages, at which both functions are constant", stages=Sizes(quick=[6]))
def constant_functions(stages: int) -> Iterator[Obligation]:
    return factors_tell_which(stages, (1,))


@factors_tell.by_enumeration(
    "9 stages, and a function with one solution", strength="sampled", inputs=Sizes(quick=[3], standard=[1, 3])
)
def a_single_solution_is_told(inputs: int) -> Iterator[Obligation]:
    return factors_tell_which(9, tuple(int(word == 1) for word in range(1 << inputs)))


@factors_tell.by_enumeration("9 stages, and every satisfiable function", inputs=Sizes(quick=[], deep=[1, 2]))
def every_function_is_told(inputs: int) -> Iterator[Obligation]:
    for function in filter(any, product((0, 1), repeat=1 << inputs)):
        yield from factors_tell_which(9, function)
