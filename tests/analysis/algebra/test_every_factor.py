"""The complete factoring of nonsingular registers, against deciders that know nothing of ANFs."""

import json
import random
from collections import Counter

import pytest

from fsrcheck import limits
from fsrcheck.analysis import tables
from fsrcheck.analysis.algebra import anf_factors, split
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.product import cascade
from fsrcheck.analysis.verifying import verify_factors
from fsrcheck.notation import parse_register
from fsrcheck.register.anf import Anf
from fsrcheck.register.cascade import factorisations
from fsrcheck.register.recurrence import Recurrence

CUBIC = parse_register("x30 = x0 + x7 + x3*x9*x11 + x4*x20")
QUADRATIC = parse_register("x25 = x0 + x2 + x5*x17")


def nonsingular(stages, monomials):
    """The monomials are those of the stages after x0."""
    return Recurrence(stages, Anf(frozenset({1, *(monomial << 1 for monomial in monomials)})))


def random_register(generator, stages):
    if generator.random() < 0.25:
        return nonsingular(stages, (each for each in range(2 ** (stages - 1)) if generator.getrandbits(1)))
    highest = min(generator.randint(1, 5), stages - 1)
    sizes = [highest, *(generator.randint(0, highest) for _ in range(generator.randrange(5)))]
    return nonsingular(stages, (sum(1 << tap for tap in generator.sample(range(stages - 1), size)) for size in sizes))


def random_product(generator):
    sizes = generator.choice([(3, 3), (3, 4), (4, 3), (4, 4), (5, 4), (3, 6), (6, 3), (3, 1, 3), (3, 2, 3), (1, 3, 4)])
    whole, *inners = (random_register(generator, size) for size in sizes)
    for inner in inners:
        whole = cascade(whole, inner)
    return whole


def near_miss(generator):
    whole = random_product(generator)
    taps = generator.sample(range(1, whole.stages), generator.randint(1, 3))
    return Recurrence(whole.stages, Anf(whole.anf.monomials ^ {sum(1 << tap for tap in taps)}))


def test_every_register_of_four_stages_against_the_definition():
    for choice in range(256):
        register = nonsingular(4, (monomial for monomial in range(8) if choice >> monomial & 1))
        found = anf_factors(register, Deadline())
        assert found.complete
        assert Counter((f.table, g.table) for f, g in found.witnesses) == Counter(factorisations(register.table))


@pytest.mark.parametrize(
    ("make", "count", "least_nonlinear_pairs"),
    [
        (lambda generator: random_register(generator, generator.randint(5, 8)), 600, 0),
        (random_product, 700, 250),
        (near_miss, 700, 0),
    ],
    ids=["registers", "products", "near misses"],
)
def test_against_the_table(make, count, least_nonlinear_pairs):
    generator, nonlinear_pairs = random.Random(0), 0
    for _ in range(count):
        register = make(generator)
        found, expected = anf_factors(register, Deadline()), tables.factors(register.table, Deadline())
        assert (found.complete, expected.complete) == (True, True)
        assert Counter(found.witnesses) == Counter(expected.witnesses), str(register)
        sizes = [inner.stages for _, inner in found.witnesses]
        assert sizes == sorted(sizes)
        assert split(register, Deadline()) in (expected.witnesses or [None])
        nonlinear_pairs += any(min(f.anf.degree, g.anf.degree) > 1 for f, g in found.witnesses)
    assert nonlinear_pairs >= least_nonlinear_pairs


def test_planted_factors_beyond_the_tables():
    generator = random.Random(0)
    for _ in range(30):
        outer, inner = (
            nonsingular(n, (sum(1 << i for i in generator.sample(range(n - 1), size)) for size in (1, 2, 2, 3, 4)))
            for n in (generator.randint(6, 60), generator.randint(6, 60))
        )
        found = anf_factors(cascade(outer, inner), Deadline())
        assert found.complete
        assert (outer, inner) in found.witnesses


def test_published_ciphers(shared):
    entries = json.loads((shared / "data" / "ciphers.json").read_text())
    assert len(entries) == 11
    for entry in entries:
        register = (
            cascade(entry["outer"], entry["inner"]) if "outer" in entry else parse_register(entry["characteristic"])
        )
        found = anf_factors(register, Deadline())
        assert found.complete
        assert [str(inner.characteristic) for _, inner in found.witnesses[::2]] == entry["inner_factors"]
        for factors in found.witnesses:
            verify_factors(register, factors, Deadline())


@pytest.mark.parametrize("outer", ["x^64 + 1", "x^255 + 1"])
def test_of_very_many_factors_the_shortest_comes_first(outer):
    found = anf_factors(cascade(outer, CUBIC), Deadline(), limit=4)
    assert found.witnesses[0] == (parse_register(outer), CUBIC)
    assert [inner.stages for _, inner in found.witnesses] == [30, 30, 31, 31]
    assert not found.complete


def test_an_outer_factor_that_is_too_large_does_not_hide_the_others():
    outer, inner = parse_register("x30 = x0 + x1*x3*x5*x7*x9*x11*x13*x15*x17*x19*x21*x23"), parse_register("x^255 + 1")
    whole = cascade(outer, inner)
    found = anf_factors(whole, Deadline(), limit=1000)
    assert (outer, inner) in found.witnesses
    assert not found.complete
    assert split(whole, Deadline()) == (outer, inner)


def test_a_limit_is_never_a_no(monkeypatch):
    whole = cascade(CUBIC, QUADRATIC)
    assert anf_factors(whole, Deadline()).complete
    assert not anf_factors(whole, Deadline(0)).complete
    monkeypatch.setattr(limits, "MAX_TERMS", 2)
    found = anf_factors(whole, Deadline())
    assert (found.witnesses, found.complete) == ([], False)
    with pytest.raises(OutOfReach, match="Multiplying out"):
        split(whole, Deadline())


def test_a_singular_product_stays_undecided():
    found = anf_factors(cascade(CUBIC, "x25 = x1 + x0*x17"), Deadline())
    assert (found.witnesses, found.complete) == ([], False)
    assert "Two nonlinear factors are not ruled out" in found.note
