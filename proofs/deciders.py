"""The searches for subFSRs and for factors, on which other checks rely, against trying every candidate."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Register, Sizes
from fsrcheck.register.cascade import factorisations, is_decomposable, product
from fsrcheck.register.subfsr import is_reducible, is_subfsr, subfsrs
from fsrcheck.register.table import all_registers, nonsingular_registers

from .models.small_registers import Family, every_product, prefixes, random_factors, registers_up_to
from .sizes import SMALL_REGISTERS, SMALL_REGISTERS_SLOW

subfsr_search = Claim(
    "remark.subfsr-search",
    "The search for subFSRs that the checks use lists, once each, exactly the registers with fewer stages all of "
    "whose sequences the given register generates. Singular registers are included on both sides.",
)


def compare_subfsrs(stages: int, family: Family) -> Iterator[Obligation]:
    """A window of a sequence opens another sequence, so inclusion shows in the first n + 1 bits."""
    candidates = {g: prefixes(g, stages + 1) for g in registers_up_to(stages - 1)}
    for f in family(stages):
        allowed = prefixes(f, stages + 1)
        expected = [g for g, needed in candidates.items() if needed <= allowed]
        yield Obligation(show=Counter(subfsrs(f)) == Counter(expected) and is_reducible(f) == bool(expected), f=f)


@subfsr_search.by_enumeration("every register", stages=SMALL_REGISTERS)
def search_finds_every_subfsr(stages: int) -> Iterator[Obligation]:
    return compare_subfsrs(stages, all_registers)


@subfsr_search.by_enumeration("every nonsingular register", whole=False, stages=Sizes(quick=[4]))
def search_finds_every_subfsr_of_nonsingular(stages: int) -> Iterator[Obligation]:
    return compare_subfsrs(stages, nonsingular_registers)


@subfsr_search.by_hypothesis(
    "random products, subFSRs of up to 3 stages", examples=25, whole=False, stages=Sizes(quick=[5])
)
def search_finds_short_subfsrs(draw: Draw, stages: int) -> Obligation:
    f = product(*random_factors(draw, stages))
    found = list(subfsrs(f))
    expected = {g for g in registers_up_to(3) if is_subfsr(g, f)}
    return Obligation(show={g for g in found if g.stages <= 3} == expected and all(is_subfsr(g, f) for g in found), f=f)


factor_search = Claim(
    "remark.factor-search",
    r"The search for factors that the checks use lists, once each, exactly the pairs of registers $(f, g)$ whose "
    r"product $f * g$ is the given register. Singular registers are included on both sides.",
    uses=["intro.cascade"],
)


def compare_factors(stages: int, family: Family) -> Iterator[Obligation]:
    """Multiplies every two registers, singular or not, and sorts the pairs by their product."""
    expected: defaultdict[Register, list[tuple[Register, Register]]] = defaultdict(list)
    for f, g, h in every_product(stages):
        expected[h].append((f, g))
    for h in family(stages):
        same_pairs = Counter(factorisations(h)) == Counter(expected[h])
        yield Obligation(show=same_pairs and is_decomposable(h) == bool(expected[h]), h=h)


@factor_search.by_enumeration("every register", stages=SMALL_REGISTERS_SLOW)
def search_finds_every_factor(stages: int) -> Iterator[Obligation]:
    return compare_factors(stages, all_registers)


@factor_search.by_enumeration("every nonsingular register", whole=False, stages=Sizes(quick=[4]))
def search_finds_every_factor_of_nonsingular(stages: int) -> Iterator[Obligation]:
    return compare_factors(stages, nonsingular_registers)


@factor_search.by_hypothesis("random products", examples=25, whole=False, stages=Sizes(quick=[5], standard=[5, 6]))
def search_recovers_random_factors(draw: Draw, stages: int) -> Obligation:
    f, g = random_factors(draw, stages)
    h = product(f, g)
    found = list(factorisations(h))
    return Obligation(show=(f, g) in found and all(product(*pair) == h for pair in found), f=f, g=g)
