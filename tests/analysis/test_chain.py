"""The chain of factors, the order of the lists, and what one answer tells about another."""

import json
from functools import reduce
from random import Random

import pytest

from fsrcheck.analysis import analyze, cascade, parse_register
from fsrcheck.analysis.algebra.ordered_divisors import divisors_by_degree
from fsrcheck.analysis.algebra.polynomials import divide
from fsrcheck.analysis.context import Questions
from fsrcheck.analysis.deadline import Deadline, OutOfTime
from fsrcheck.analysis.questions import chain, factors
from fsrcheck.analysis.running import answer
from fsrcheck.analysis.verifying import FaultyWitness, verify_affine_chain
from fsrcheck.circuit.gates import Circuit
from fsrcheck.cli.analysis_lines import analysis_lines
from fsrcheck.progress import no_progress
from fsrcheck.register.cascade import factorisations, product
from fsrcheck.register.cycles import cycle_lengths
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import Register, all_registers, nonsingular_register

SINGULAR = "x30 = x1 + x0*x4*x9 + x2*x17"
BITS = [[number >> place & 1 for place in range(8)] for number in range(256)]


def ask(register, **questions):
    register = parse_register(register) if isinstance(register, str) else register
    return answer(register, Questions(**questions), Deadline(), no_progress)


def random_register(random, stages):
    bits = [random.getrandbits(1) for _ in range(1 << stages)]
    return nonsingular_register(stages, bits[::2]) if random.random() < 0.7 else Register(stages, bytes(bits))


@pytest.mark.filterwarnings("ignore:.*looks like a polynomial")
def test_a_chain_multiplies_back_and_no_link_has_factors():
    random = Random(0)
    products = [reduce(product, [random_register(random, random.randint(1, 3)) for _ in range(3)]) for _ in range(60)]
    for table in [*all_registers(1), *all_registers(3), *products]:
        found = ask(Recurrence.from_table(table), decompose=True)["decomposable"]
        links = [parse_register(text).table for text in found["chain"]]
        assert reduce(product, links) == table and not found["chain_undecided"]
        assert not any(list(factorisations(link)) for link in links if link.stages <= 4)
        assert all(ask(Recurrence.from_table(link), decompose=True)["decomposable"]["answer"] == "no" for link in links)


def test_a_long_affine_register_has_a_link_for_each_irreducible_factor():
    assert ask("x1024 = x0 + 1", decompose=True)["decomposable"]["chain"] == ["x0 + x1 + 1"] + ["x0 + x1"] * 1023


def test_a_wrong_affine_chain_is_caught():
    register, step, flip = map(parse_register, ["x2 = x0 + 1", "x1 = x0", "x1 = x0 + 1"])
    verify_affine_chain(register, [flip, step])
    for wrong in [step, flip], [flip], [step, step]:
        with pytest.raises(FaultyWitness):
            verify_affine_chain(register, wrong)


def test_an_undecided_link_is_not_called_indecomposable():
    result = ask(cascade("x^2 + x + 1", SINGULAR), decompose=True)
    assert (len(result["decomposable"]["chain"]), result["decomposable"]["chain_undecided"]) == (2, [1])
    text = "\n".join(analysis_lines(result))
    assert "indecomposable" not in text and "2?" in text
    assert ask(SINGULAR, decompose=True)["decomposable"]["chain"] == []


def test_a_polynomial_that_is_not_factored_in_time_stays_one_undecided_link(monkeypatch):
    def interrupted(polynomial, deadline):
        yield 0b11, 1
        raise OutOfTime

    monkeypatch.setattr(chain, "irreducible_factors", interrupted)
    found = ask("x^4 + 1", decompose=True)["decomposable"]
    assert (found["chain"], found["chain_undecided"]) == (["x0 + x2", "x0 + x1", "x0 + x1"], [0])


def test_divisors_come_by_degree():
    for polynomial in range(2, 1 << 9):
        expected = [each for each in range(2, polynomial + 1) if not divide(polynomial, each)[1]]
        assert list(divisors_by_degree(polynomial, Deadline())) == expected


@pytest.mark.parametrize("limit", [1, 3, 64, 65, 500])
@pytest.mark.parametrize("polynomial", ["x^63 + 1", "x^24 + 1"])
def test_the_smallest_inner_factors_are_listed(polynomial, limit):
    register = parse_register(polynomial)
    sizes = [each.bit_length() - 1 for each in divisors_by_degree(register.polynomial, Deadline())][:-1]
    found = ask(register, decompose=True, limit=limit)["decomposable"]
    assert [parse_register(pair["inner"]).stages for pair in found["factors"]] == sorted(sizes * 2)[:limit]
    assert found["complete"] == (2 * len(sizes) <= limit) != ("None of the others is smaller" in found["note"])


def test_the_smallest_subfsrs_are_listed():
    whole = ask("x^10 + 1", subfsrs=True, limit=10_000)["reducible"]
    sizes = [each["stages"] for each in whole["subfsrs"]]
    assert whole["complete"] and len(sizes) > 64 and sizes == sorted(sizes)
    for limit in 1, 5, 64:
        found = ask("x^10 + 1", subfsrs=True, limit=limit)["reducible"]
        assert [each["stages"] for each in found["subfsrs"]] == sizes[:limit]
        assert not found["complete"] and "None of the others is smaller" in found["note"]


def test_many_affine_subfsrs_do_not_hide_small_nonlinear_ones():
    found = ask("x^120 + 1", subfsrs=True)["reducible"]
    small = {each["characteristic"] for each in found["subfsrs"] if each["stages"] <= 3}
    periods = {register: cycle_lengths(register) for stages in (1, 2, 3) for register in all_registers(stages)}
    assert small == {
        str(register) for register, own in periods.items() if register.nonsingular and not any(120 % n for n in own)
    }
    assert any("*" in text for text in small)


def test_a_list_that_may_lack_smaller_ones_says_so():
    limit = len(ask("x^77 + 1", subfsrs=True)["reducible"]["subfsrs"]) - 1
    assert "stages may be missing" in ask("x^77 + 1", subfsrs=True, limit=limit)["reducible"]["note"]


def test_keeloq_with_a_periodic_key_shows_its_own_register(shared):
    entries = json.loads((shared / "data" / "ciphers.json").read_text())
    own = next(entry["characteristic"] for entry in entries if entry["name"] == "keeloq-k0")
    result = ask(cascade("x^64 + 1", own), subfsrs=True, decompose=True, has_subfsr=parse_register(own))
    assert result["decomposable"]["factors"][0] == {"outer": "x0 + x64", "inner": own}
    assert result["decomposable"]["chain"] == ["x0 + x1"] * 64 + [own]
    *smallest, given = result["reducible"]["subfsrs"]
    assert given == {"stages": 32, "characteristic": own}
    assert len(smallest) == 63 and all(each["stages"] <= 5 for each in smallest)


def test_a_long_linear_inner_factor_comes_off_whole():
    outer = "x0 + x40 + x3*x17*x31"
    found = ask(cascade(outer, "x^32 + 1"), decompose=True, limit=1)["decomposable"]
    assert (found["chain"], found["chain_undecided"]) == ([outer] + ["x0 + x1"] * 32, [])


def test_a_confirmed_subfsr_is_listed_and_tried_as_a_factor():
    outer, inner = parse_register("x20 = x3 + x0*x7"), parse_register(SINGULAR)
    register = cascade(outer, inner)
    assert analyze(register, decompose=True)["decomposable"]["answer"] == "unknown"
    result = analyze(register, subfsrs=True, decompose=True, has_subfsr=inner)
    assert {"stages": 30, "characteristic": str(inner.characteristic)} in result["reducible"]["subfsrs"]
    assert result["decomposable"]["chain"] == [str(outer.characteristic), str(inner.characteristic)]
    assert not result["decomposable"]["complete"]
    refuted = analyze(register, subfsrs=True, has_subfsr=outer)
    assert all(each["stages"] != 20 for each in refuted["reducible"]["subfsrs"])


def test_the_rule_of_odd_cycles_agrees_with_the_definition(monkeypatch):
    monkeypatch.setattr(factors, "METHODS", [factors._from_the_number_of_cycles])
    for table in [*all_registers(2), *all_registers(3), *(nonsingular_register(4, bits) for bits in BITS)]:
        odd = table.stages >= 3 and table.nonsingular and sum(cycle_lengths(table).values()) % 2
        found = ask(Recurrence.from_table(table), decompose=True)["decomposable"]
        assert found["answer"] == ("no" if odd else "unknown")
        assert not (odd and list(factorisations(table)))


def test_a_de_bruijn_register_without_an_anf_is_fully_answered():
    def feedback(x):
        zeros = reduce(lambda product, bit: product & ~bit, x[2:], ~x[1])
        return x[0] ^ x[1] ^ x[8] ^ x[9] ^ x[15] ^ x[7] & x[18] ^ zeros

    result = analyze(Circuit.build(24, feedback))
    assert (result["cycles"]["count"], result["reducible"]["answer"]) == (1, "no")
    assert (result["decomposable"]["answer"], result["decomposable"]["method"]) == ("no", "an odd number of cycles")
