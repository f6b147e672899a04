"""Lemma 21: a decomposable register that generates the zero sequence is reducible."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Place, Register, Sizes
from fsrcheck.register.cascade import factorisations, product
from fsrcheck.register.cycles import Cycle, cycle_structure
from fsrcheck.register.subfsr import generates_all_of, is_reducible, is_subfsr
from fsrcheck.register.table import nonsingular_registers

from .intro import same_sequences
from .models.small_registers import every_product, generates_zero, random_factors
from .sizes import SMALL_PRODUCTS

LABEL = "lemma:decomposable-reducible"

lemma = Claim(
    "lemma-21",
    r"A decomposable register $h$ with $h(0, \dots, 0) = 0$ is a product $h_1 * h_2$ in which $h_2$ has fewer stages "
    r"and generates the zero sequence. This $h_2$ is a subFSR of $h$, so $h$ is reducible.",
    where=Place("Lemma 21", "4", 2762, 2770, LABEL),
    uses=["lemma-21.constant", "lemma-21.outer-zero", "lemma-21.inclusion", "intro.cascade", "intro.inner-sequences"],
)
lemma.proved_at(Place("proof of Lemma 21", "4", 2771, 2790, LABEL), narrative=[(2790, 2790)])
lemma.by_lean("FSR.lemma_21")

constant = Claim(
    "lemma-21.constant",
    r"Adding 1 to the inner factor and complementing every argument of the outer one leaves a product unchanged. Of "
    r"the two inner factors, exactly one vanishes at zero, and that is the one that has the cycle $[0]$.",
    where=Place("proof of Lemma 21, first paragraph", "4", 2771, 2781, LABEL),
)
constant.by_lean("FSR.lemma_21_constant")


def has_zero_cycle(register: Register) -> bool:
    return Cycle.of([0]) in cycle_structure(register)


def inner_factor_is_subfsr(h: Register) -> Obligation:
    inner = [h2 for h1, h2 in factorisations(h) if product(h1, h2) == h and has_zero_cycle(h2)]
    return Obligation(show=bool(inner) and all(is_subfsr(h2, h) for h2 in inner) and is_reducible(h), h=h)


@lemma.by_enumeration("every product, singular ones included", stages=SMALL_PRODUCTS)
def small_products_are_reducible(stages: int) -> Iterator[Obligation]:
    for h in dict.fromkeys(h for _, _, h in every_product(stages) if generates_zero(h)):
        yield inner_factor_is_subfsr(h)


@lemma.by_enumeration("every product of nonsingular registers", whole=False, stages=Sizes(quick=[4], standard=[4, 5]))
def nonsingular_products_are_reducible(stages: int) -> Iterator[Obligation]:
    for h in dict.fromkeys(h for _, _, h in every_product(stages, nonsingular_registers) if generates_zero(h)):
        yield inner_factor_is_subfsr(h)


@lemma.by_hypothesis("random products", examples=40, stages=Sizes(quick=[5], standard=[5, 6]))
def random_products_are_reducible(draw: Draw, stages: int) -> Iterator[Obligation]:
    h = product(*random_factors(draw, stages))
    if generates_zero(h):
        yield inner_factor_is_subfsr(h)


@constant.by_enumeration("every two registers", stages=SMALL_PRODUCTS)
def a_constant_moves_between_factors(stages: int) -> Iterator[Obligation]:
    for outer, inner, h in every_product(stages):
        ones = 2 ** (outer.stages + 1) - 1
        h1 = Register(outer.stages, bytes(outer.characteristic(state ^ ones) for state in outer.states))
        h2 = Register(inner.stages, bytes(bit ^ 1 for bit in inner.table))
        yield Obligation(
            show=product(h1, h2) == h and has_zero_cycle(h2) == generates_zero(h2) != generates_zero(inner),
            outer=outer,
            inner=inner,
        )


outer_zero = Claim(
    "lemma-21.outer-zero",
    r"If a product $h_1 * h_2$ and its inner factor $h_2$ both vanish at zero, so does $h_1$.",
    where=Place("proof of Lemma 21, the outer factor", "4", 2782, 2785, LABEL),
)
outer_zero.by_lean("FSR.lemma_21_outer_zero")


@outer_zero.by_enumeration("every two registers", stages=Sizes(quick=[2, 3]))
def outer_factor_vanishes(stages: int) -> Iterator[Obligation]:
    for outer, inner, h in every_product(stages):
        both = generates_zero(h) and generates_zero(inner)
        yield Obligation(given=both, show=generates_zero(outer), outer=outer, inner=inner)


inclusion = Claim(
    "lemma-21.inclusion",
    r"If $h_1$ vanishes at zero, every sequence of $h_2$ comes out of the cascade connection of $h_1$ into $h_2$, whose"
    r" sequences are those of $h_1 * h_2$. So $h_2$ is a subFSR, and the product is reducible.",
    where=Place("proof of Lemma 21, last sentences", "4", 2786, 2789, LABEL),
    uses=["intro.cascade", "intro.inner-sequences"],
)
inclusion.by_lean("FSR.lemma_21_inclusion")


@inclusion.by_enumeration("every two registers", stages=Sizes(quick=[2, 3]))
def inner_sequences_remain(stages: int) -> Iterator[Obligation]:
    for outer, inner, h in every_product(stages):
        kept = generates_all_of(h, inner) and is_subfsr(inner, h) and is_reducible(h)
        yield Obligation(given=generates_zero(outer), show=kept, outer=outer, inner=inner)
        yield same_sequences(outer, inner, h)
