"""Lemma 20: once a cycle is joined, x1 + x0 is no inner factor.

A product with that inner factor treats a state and its complement alike, and f3 does not.
"""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import complement
from fsrcheck.reductions.algorithm2 import exchange, feedback
from fsrcheck.symbolic import (
    all_of,
    unknown_logic,
    unknown_word,
)

from .models.circuits import input_counts
from .models.differences import chi, pi
from .models.outputs_of_algorithm_2 import REPEATER, instances
from .sizes import LISTED

LABEL = "lemma:unique-factor-01"

lemma = Claim(
    "lemma-20",
    r"If $f_2$ is satisfiable, the register of Algorithm 2 is not $h * (x_1 \oplus x_0)$ for any register $h$.",
    where=Place("Lemma 20", "4", 2672, 2676, LABEL),
    uses=["lemma-18.ii", "lemma-20.state", "lemma-20.complement", "lemma-20.equations"],
)
lemma.proved_at(Place("proof of Lemma 20", "4", 2677, 2760, LABEL), narrative=[(2677, 2677), (2759, 2760)])
lemma.by_lean("FSR.lemma_20")


@lemma.by_enumeration("every f0 and factorisation", relying_on=["algorithm-2.patterns"], ell=LISTED)
def repeater_is_no_inner_factor(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        yield Obligation(given=case.f2_satisfiable, show=REPEATER not in case.inner_factors, f0=case)


@lemma.by_smt("every f0 and h", relying_on=["lemma-18.ii"], ell=LISTED)
def no_h_fits_a_state_and_its_complement(ell: int) -> Iterator[Obligation]:
    """Lemma 18(ii) supplies the state. The feedback of h * (x1 + x0) is the newest bit plus h1 of π."""
    v0, h1 = unknown_word("v0", 2 * ell + 1), unknown_logic("h1", 2 * ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        fits = all_of(feedback(f0, state) == state[-1] ^ h1(pi(state)) for state in (v0, complement(v0)))
        yield Obligation(given=~chi(v0) & exchange(f0, v0[1:]), show=~fits, inputs=inputs)
