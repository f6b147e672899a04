"""Results that the introduction cites. The paper's argument uses none of them."""

from collections.abc import Iterator
from functools import reduce
from operator import xor

from fsrcheck import Claim, Edit, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.register.anf import variables_of
from fsrcheck.register.cascade import is_decomposable, product
from fsrcheck.register.cycles import cycle_lengths
from fsrcheck.register.subfsr import is_reducible, is_subfsr, subfsrs
from fsrcheck.register.table import all_registers, nonsingular_registers

from .models.small_registers import every_product, generates_zero, registers_up_to
from .sizes import SMALL_PRODUCTS

UNUSED = "No proof uses this result."


def is_affine(register: Register) -> bool:
    return register.feedback_anf.degree <= 1


def is_lfsr(register: Register) -> bool:
    return is_affine(register) and generates_zero(register)


def polynomial(lfsr: Register) -> int:
    """Bit j is the coefficient of x^j."""
    return sum(lfsr.feedback_anf.monomials) + (1 << lfsr.stages)


def times(left: int, right: int) -> int:
    return reduce(xor, (left << power for power in variables_of(right)))


density = Claim(
    "intro.irreducible-density",
    r"Of the NFSRs with a given number of stages, at least a third are irreducible. The paper does not say which NFSRs "
    r"are drawn; here they are the nonsingular ones.",
    where=Place("the third reason to decide reducibility", "1", 917, 920),
)


@density.by_enumeration("a count", stages=Sizes(quick=[1, 2, 3, 4], deep=[1, 2, 3, 4, 5]))
def a_third_are_irreducible(stages: int) -> Obligation:
    nfsrs = [f for f in nonsingular_registers(stages) if not is_lfsr(f)]
    irreducible = sum(not is_reducible(f) for f in nfsrs)
    return Obligation(show=3 * irreducible >= len(nfsrs), irreducible=irreducible, nfsrs=len(nfsrs))


AFFINE_SUBFSRS = Place("the paragraph “Two algorithms were proposed”, second sentence", "1", 926, 932)

CONDITIONS_ON_G = """less than that of $g$,
where $g$ is nonsingular and of algebraic degree at least $2$
(at least $3$ if $f$ and $g$ have the same stage),"""

affine_subfsrs = Claim(
    "intro.affine-subfsrs",
    r"Let $f$ be a primitive LFSR with at least as many stages as an NFSR $g$. Then every affine subFSR of $f * g$ is "
    r"$g$ or a subFSR of $g$.",
    where=AFFINE_SUBFSRS,
    expect="refuted",
    errata=[
        Erratum(
            "false",
            AFFINE_SUBFSRS,
            printed=r"Not every affine subFSR of $f * g$ need be one of $g$: for $f = x_0 \oplus x_1 \oplus x_3$ and "
            r"$g = x_2 \oplus x_0 x_1$, the subFSR $x_0 \oplus x_2 \oplus x_3 \oplus 1$ is not.",
            repair="Ask that $g$ be nonsingular and of degree at least 2, or at least 3 if $f$ has no more stages "
            "than $g$.",
            effect=f"{UNUSED} The finding is against this paraphrase, not against the cited work. The abstract of “On "
            "affine sub-families of Grain-like structures” (doi:10.1007/s10623-016-0178-7) states the result with "
            "the condition that $f$ has more stages than $g$, or $g$ a degree above 2.",
            severity="minor",
            edits=[Edit("less than that of $g$,", CONDITIONS_ON_G)],
        )
    ],
)

affine_subfsrs_repaired = Claim(
    "intro.affine-subfsrs.repaired",
    r"Let $f$ be a primitive LFSR and $g$ a nonsingular register of degree at least 2. Let $f$ have more stages than "
    r"$g$, or as many if the degree of $g$ is above 2. Then $f * g$ and $g$ have the same affine subFSRs.",
    where=AFFINE_SUBFSRS,
)


def primitive_lfsrs(stages: int) -> list[Register]:
    lfsrs = map(Register.linear, range(2**stages, 2 ** (stages + 1)))
    return [lfsr for lfsr in lfsrs if lfsr.nonsingular and 2**stages - 1 in cycle_lengths(lfsr)]


@affine_subfsrs.by_enumeration(
    "every f with this many stages, every g of degree 2 or more", whole=False, stages=Sizes(quick=[3])
)
def singular_inner_register(stages: int) -> Iterator[Obligation]:
    for f in primitive_lfsrs(stages):
        for g in registers_up_to(stages, all_registers):
            for found in () if is_affine(g) else filter(is_affine, subfsrs(product(f, g))):
                yield Obligation(show=is_subfsr(found, g), f=f, g=g, affine_subfsr=found)


@affine_subfsrs.by_enumeration(
    "every f with this many stages, every nonsingular g", whole=False, stages=Sizes(quick=[3])
)
def affine_inner_register(stages: int) -> Iterator[Obligation]:
    for f in primitive_lfsrs(stages):
        for g in registers_up_to(stages, nonsingular_registers):
            for found in () if is_lfsr(g) else filter(is_affine, subfsrs(product(f, g))):
                yield Obligation(show=found == g or is_subfsr(found, g), f=f, g=g, affine_subfsr=found)


@affine_subfsrs_repaired.by_enumeration("every f with this many stages, every g", stages=Sizes(quick=[4]))
def same_affine_subfsrs(stages: int) -> Iterator[Obligation]:
    for f in primitive_lfsrs(stages):
        for g in registers_up_to(stages, nonsingular_registers):
            if g.feedback_anf.degree >= (2 if g.stages < stages else 3):
                of_product, of_g = (set(filter(is_affine, subfsrs(h))) for h in (product(f, g), g))
                yield Obligation(show=of_product == of_g, f=f, g=g)


lfsr_indecomposable = Claim(
    "intro.lfsr-indecomposable",
    r"An LFSR is indecomposable exactly when its characteristic polynomial is irreducible.",
    where=Place("the cited result on decomposing LFSRs", "1", 933, 934),
)
lfsr_indecomposable.by_lean("FSR.Introduction.lfsr_indecomposable")


@lfsr_indecomposable.by_enumeration("every LFSR", stages=Sizes(quick=[1, 2, 3, 4]))
def decomposes_as_its_polynomial(stages: int) -> Iterator[Obligation]:
    reducible = {times(left, right) for left in range(2, 2**stages) for right in range(2, 2**stages)}
    for candidate in range(2**stages, 2 ** (stages + 1)):
        lfsr = Register.linear(candidate)
        yield Obligation(show=is_decomposable(lfsr) == (candidate in reducible), lfsr=lfsr)


LFSR_FACTORS = Place("the paragraph “Two algorithms were proposed”, fourth sentence", "1", 935, 940)

lfsr_factors = Claim(
    "intro.lfsr-factors",
    r"An LFSR $h$ equals $f * g$ exactly when $f$ and $g$ are LFSRs whose characteristic polynomials multiply to that "
    r"of $h$.",
    where=LFSR_FACTORS,
    expect="refuted",
    errata=[
        Erratum(
            "false",
            LFSR_FACTORS,
            printed="The factors of an LFSR need not be LFSRs: "
            r"$(x_0 \oplus x_1) * (x_0 \oplus x_1 \oplus 1) = x_0 \oplus x_2$.",
            repair=r"Ask that $g(0, \dots, 0) = 0$, as Lemma 21 does.",
            effect=UNUSED,
            severity="minor",
            edits=[Edit(r"$h=f\cascade g$", r"$h=f\cascade g$ with $g(0,\dots,0)=0$")],
        )
    ],
)

lfsr_factors_repaired = Claim(
    "intro.lfsr-factors.repaired",
    r"Let $g(0, \dots, 0) = 0$. An LFSR $h$ equals $f * g$ exactly when $f$ and $g$ are LFSRs whose characteristic "
    r"polynomials multiply to that of $h$.",
    where=LFSR_FACTORS,
)
lfsr_factors_repaired.by_lean("FSR.Introduction.lfsr_factors")


def factors_as_polynomials(f: Register, g: Register, h: Register) -> bool:
    """Both directions at once, for h = f * g."""
    if is_lfsr(f) and is_lfsr(g):
        return h == Register.linear(times(polynomial(f), polynomial(g)))
    return not is_lfsr(h)


@lfsr_factors.by_enumeration("every two nonsingular registers", whole=False, stages=Sizes(quick=[2]))
def factors_are_lfsrs(stages: int) -> Iterator[Obligation]:
    for f, g, h in every_product(stages, nonsingular_registers):
        yield Obligation(show=factors_as_polynomials(f, g, h), f=f, g=g, h=h)


@lfsr_factors_repaired.by_enumeration("every two registers", stages=SMALL_PRODUCTS)
def factors_through_zero_are_lfsrs(stages: int) -> Iterator[Obligation]:
    for f, g, h in every_product(stages):
        yield Obligation(given=generates_zero(g), show=factors_as_polynomials(f, g, h), f=f, g=g, h=h)
