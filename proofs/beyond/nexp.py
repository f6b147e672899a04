"""Reducibility is NEXP-complete.

Only Lean has a model of computation. The other engines check the combinatorial parts of the proof at small sizes, and
without Lean the claim is derived from these.
"""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Sizes
from fsrcheck.register.cascade import product
from fsrcheck.register.subfsr import is_subfsr
from fsrcheck.register.table import all_registers

from ..models.small_registers import prefixes, random_factors, registers_up_to
from ..models.subfsr_certificates import passes

complete = Claim(
    "remark.nexp-complete",
    "Deciding whether a register, given by a circuit for its feedback, is reducible is NEXP-complete, and it stays "
    "hard for nonsingular registers. So irreducibility is coNEXP-complete, and in particular coNP-hard.",
    uses=[
        "remark.nexp-complete.certificate",
        "remark.nexp-complete.cube",
        "remark.nexp-complete.gadget",
        "remark.selection",
    ],
)
complete.by_derivation()
complete.by_lean("FSR.Beyond.reducibility_nexp_complete", scope="every language in NEXP, on Turing machines")
complete.by_lean(
    "FSR.Beyond.no_short_certificates",
    scope="reducibility is not in NP, and neither problem is in P, if NEXP is larger than NP; that premise is the "
    "nondeterministic time hierarchy theorem, which is cited and not formalised",
    whole=False,
)

certificate = Claim(
    "remark.nexp-complete.certificate",
    r"A register $g$ with fewer than $n$ stages is a subFSR of a register $f$ with $n$ stages exactly if each word of "
    r"$n + 1$ bits that obeys $g$ throughout also obeys $f$. So the table of $g$ is a certificate that can be checked "
    r"in exponential time. Singular registers are included on both sides.",
)
certificate.by_lean("FSR.Beyond.includes_iff_passes", "FSR.Beyond.certifies_testable")


@certificate.by_enumeration("every register, with every shorter one", stages=Sizes(quick=[2, 3]))
def verifier_accepts_just_the_subfsrs(stages: int) -> Iterator[Obligation]:
    """The definition is applied to outputs that are twice as long as the words of the test."""
    length = 2 * (stages + 1)
    candidates = {g: prefixes(g, length) for g in registers_up_to(stages - 1)}
    for f in all_registers(stages):
        allowed = prefixes(f, length)
        wrong = [g for g, needed in candidates.items() if passes(g, f) != (needed <= allowed)]
        yield Obligation(show=not wrong, f=f, misjudged=wrong)


@certificate.by_hypothesis(
    "random products, with their inner factors", examples=20, whole=False, stages=Sizes(quick=[], standard=[6])
)
def verifier_judges_inner_factors(draw: Draw, stages: int) -> Obligation:
    """The inner factor is a subFSR just if the outer one generates zero, so both answers occur."""
    outer, inner = random_factors(draw, stages)
    f = product(outer, inner)
    return Obligation(show=passes(inner, f) == is_subfsr(inner, f), f=f, g=inner)
