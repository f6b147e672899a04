import json
import random
import subprocess
import sys
from collections import Counter

import pytest

from fsrcheck import limits
from fsrcheck.analysis.algebra import affine_subfsrs, anf_factors, subfsrs
from fsrcheck.analysis.algebra.lfsr import Affine
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.product import cascade
from fsrcheck.notation import parse_register
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.cascade import factorisations
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.subfsr import is_subfsr
from fsrcheck.register.table import all_registers

LONG = Affine(1 << 89 | 1 << 38 | 1, 0).recurrence


def random_register(generator, stages, degree):
    sizes = [generator.randint(0, min(degree, stages)) for _ in range(6)]
    return Recurrence(stages, Anf(frozenset(sum(1 << i for i in generator.sample(range(stages), k)) for k in sizes)))


def small_registers(most_stages):
    """All up to 3 stages, and random cascades, which are rich in factors and subFSRs."""
    yield from (Recurrence.from_table(each) for stages in (1, 2, 3) for each in all_registers(stages))
    generator = random.Random(0)
    for _ in range(300):
        stages = generator.randint(4, most_stages)
        split = generator.randrange(1, stages)
        yield cascade(
            *(random_register(generator, size, generator.choice([1, 2, 3])) for size in (split, stages - split))
        )


def test_factors_are_all_those_with_an_affine_side():
    for register in small_registers(5):
        found = Counter((f.table, g.table) for f, g in anf_factors(register, Deadline()).witnesses)
        expected = factorisations(register.table)
        assert found == Counter(pair for pair in expected if min(each.feedback_anf.degree for each in pair) <= 1)


@pytest.mark.parametrize("enumerated", [0, 20])
def test_subfsrs_are_all_the_affine_ones(monkeypatch, enumerated):
    monkeypatch.setattr(subfsrs, "_ENUMERATED_STAGES", enumerated)
    monkeypatch.setattr(limits, "MAX_SIEVED_DEGREE", 0)
    # With a single sample, the proofs have to do the refuting.
    monkeypatch.setattr(subfsrs, "_SAMPLES", 1)
    affine = [Affine(polynomial, constant).recurrence.table for polynomial in range(2, 128) for constant in (0, 1)]
    for register in small_registers(7):
        found = Counter(each.table for each in affine_subfsrs(register, Deadline()).witnesses)
        assert found == Counter(each for each in affine if is_subfsr(each, register.table))


@pytest.mark.parametrize("cipher", ["grain-v1", "grain-128"])
def test_grain_is_taken_apart(shared, cipher):
    published = {each["name"]: each for each in json.loads((shared / "data" / "registers.json").read_text())}
    whole, lfsr, nfsr = (
        parse_register("x{stages} = {feedback}".format(**published[f"{cipher}-{part}"]))
        for part in ("cascade", "lfsr", "nfsr")
    )
    found = anf_factors(whole, Deadline())
    assert (found.witnesses[0], len(found.witnesses)) == ((lfsr, nfsr), 2)
    assert found.complete
    assert "linear or affine subFSR. Nonlinear" in affine_subfsrs(whole, Deadline()).note


def test_a_long_inner_lfsr_is_a_factor_and_a_subfsr():
    outer = parse_register("x200 = x0 + x7 + x3*x90 + x11*x100*x150")
    whole = cascade(outer, LONG)
    found = anf_factors(whole, Deadline()).witnesses
    assert found[0] == (outer, LONG)
    assert [cascade(*pair) for pair in found] == [whole, whole]
    assert LONG in affine_subfsrs(whole, Deadline()).witnesses


@pytest.mark.parametrize("constant", [0, 1])
def test_a_subfsr_that_does_not_divide_the_linear_terms_is_found(constant):
    planted = Affine(LONG.polynomial, constant)
    monomials = set()
    for shift, cofactor in [(167, 0), (0, 0), (5, 1 << 43), (60, 1 << 200), (100, 1 << 3)]:
        for term in planted.monomials:
            monomials ^= {term << shift | cofactor}
    found = affine_subfsrs(Recurrence(256, Anf(frozenset(monomials - {1 << 256}))), Deadline())
    assert planted.recurrence in found.witnesses


def test_beyond_the_degree_limit_the_note_claims_less():
    product = "*".join(f"x{index}" for index in variables_of(0xABCDEF))
    found = affine_subfsrs(parse_register(f"x64 = x0 + {product}"), Deadline())
    assert Affine(0b111, 0).recurrence not in found.witnesses
    assert Affine(0b11, 1).recurrence in found.witnesses
    assert f"degree {limits.MAX_SIEVED_DEGREE} or less" in found.note


@pytest.mark.parametrize("method", [anf_factors, affine_subfsrs])
def test_a_search_that_is_cut_short_does_not_claim_the_rest(monkeypatch, method):
    whole = cascade(parse_register("x20 = x0 + x3*x9*x11"), LONG)
    late = method(whole, Deadline(0))
    assert (late.complete, late.note) == (False, "Stopped after 0 s.")
    monkeypatch.setattr(limits, "MAX_TERMS", 2)
    note = method(whole, Deadline()).note
    assert "Multiplying out" in note
    assert "inner" not in note
    assert "There is no" not in note


def test_a_short_lfsr_loads_no_heavy_library():
    script = (
        "import sys; from fsrcheck.analysis.algebra.cycles import *; "
        "lfsr_cycles(Affine(0x1002D, 0).recurrence, Deadline()); "
        "sys.exit(bool({'galois', 'sympy', 'numba'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_two_nonlinear_factors_make_at_least_a_cubic():
    nonlinear = [Recurrence.from_table(each) for stages in (2, 3) for each in all_registers(stages)]
    nonlinear = [each for each in nonlinear if each.anf.degree > 1]
    for outer in nonlinear[::5]:
        assert all(cascade(outer, inner).anf.degree > inner.anf.degree for inner in nonlinear[::3])
