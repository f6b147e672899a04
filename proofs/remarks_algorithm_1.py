"""What the paper does not say about the set 𝔇, and about the test q that Algorithm 1 spends on it."""

from collections.abc import Iterator, Sequence

from fsrcheck import Claim, Obligation, Sizes
from fsrcheck.circuit.bits import B, Logic, constants, every_word
from fsrcheck.reductions import algorithm1
from fsrcheck.register.joining import join, joining_graph
from fsrcheck.register.subfsr import is_reducible
from fsrcheck.symbolic import TRUE, unknown_word

from .models.batch_evaluation import truth_tables
from .models.outputs_of_algorithm_1 import Output, every_output
from .models.representatives import cycles_of_p2
from .models.state_tests import exceptional_minima, states_where
from .sizes import LISTED, up_to

count = Claim(
    "remark.exceptional-cycles",
    r"The set $\mathfrak{D}$ of Lemma 11 has $0$, $1$ and $64$ cycles at $\ell = 1$, $3$ and $9$. So Lemma 11(i) says "
    r"nothing at $\ell = 1$. At $\ell = 3$ the one cycle has minimum $433$, and $\rho$ picks $3470$ on it.",
)


@count.by_enumeration("every cycle", ell=up_to(9))
def exceptional_cycles_are_few(ell: int) -> Iterator[Obligation]:
    minima = exceptional_minima(ell)
    yield Obligation(show=len(minima) == {1: 0, 3: 1, 9: 64}[ell], count=len(minima))
    if ell == 3:
        p2 = cycles_of_p2(ell)
        found = [(p2.minimum[cycle], p2.representative[cycle]) for cycle in p2.exceptional]
        yield Obligation(show=minima == [433] and found == [(433, 3470)], minimum_and_rho=found)


q_of_v0 = Claim(
    "remark.q-of-v0",
    r"In Algorithm 1, $q(v_0)$ is never $1$: on a cycle in $\mathfrak{D}$, $\rho$ picks a state that starts with $0$.",
    uses=["lemma-11.claim", "lemma-12.tests"],
)


@q_of_v0.by_enumeration("every x", ell=LISTED)
def q_holds_only_on_even_states(ell: int) -> Obligation:
    passing = states_where(algorithm1.is_shifted_representative, every_word(4 * ell), 16**ell)
    return Obligation(show=not any(state % 2 for state in passing), states=passing)


@q_of_v0.by_smt("every x", ell=up_to(1, standard=3))
def q_of_v0_is_zero(ell: int) -> Obligation:
    return Obligation(show=~algorithm1.is_shifted_representative([TRUE, *unknown_word("x", 4 * ell - 1)]))


without_q = Claim(
    "remark.without-q",
    r"Take the test $q$ out of Algorithm 1. At $\ell = 3$ the register is still irreducible exactly when $f_0$ is "
    r"satisfiable, but Lemma 12(ii) fails: for some $f_0$ a cycle of length $6\ell$ is isolated.",
)


def f3_without_q(f0: Logic[B], shared: Sequence[B]) -> B:
    zero, one = constants(shared[0])
    u, v = (algorithm1.examine(f0, [first, *shared])._replace(is_shifted=zero) for first in (zero, one))
    return algorithm1.decide(u, v)


def only_the_proof_needs_q(outputs: Sequence[Output], ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    tables = truth_tables(f3_without_q, [output.f0 for output in outputs], 4 * ell - 1)
    for output, exchanges in zip(outputs, tables, strict=True):
        irreducible = not is_reducible(join(p2.register, exchanges))
        yield Obligation(show=irreducible == output.satisfiable, circuit=output, irreducible=irreducible)
    isolated = joining_graph(p2.cycle_of, tables[0], p2.marked.__contains__).isolated
    yield Obligation(show=bool(isolated & p2.long), circuit=outputs[0])


@without_q.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=Sizes(quick=[], standard=[3]))
def without_q_for_every_circuit(ell: int) -> Iterator[Obligation]:
    return only_the_proof_needs_q(every_output(ell), ell)


@without_q.by_enumeration("nine f0 with at most one solution", strength="sampled", ell=Sizes(quick=[3], standard=[]))
def without_q_for_single_solutions(ell: int) -> Iterator[Obligation]:
    return only_the_proof_needs_q([output for output in every_output(ell) if len(output.solutions) <= 1], ell)
