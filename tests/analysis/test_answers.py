import json
import subprocess
import sys

import pytest

import fsrcheck.analysis
from fsrcheck import limits
from fsrcheck.analysis import algebra, analyze, cascade, parse_register, tables
from fsrcheck.analysis.findings import Cycles, Factors, Findings, ListedCycle
from fsrcheck.analysis.verifying import FaultyWitness
from fsrcheck.register.cascade import factorisations
from fsrcheck.register.cycles import cycle_lengths
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.subfsr import subfsrs
from fsrcheck.register.table import all_registers

LARGE = "x70 = x0 + x9 + x3*x40"


@pytest.fixture
def published(shared):
    entries = json.loads((shared / "data" / "registers.json").read_text())
    return {entry["name"]: entry | {"text": f"x{entry['stages']} = {entry['feedback']}"} for entry in entries}


def test_every_small_register():
    for table in [*all_registers(1), *all_registers(2), *all_registers(3)]:
        result = analyze(Recurrence.from_table(table))
        assert result["nonsingular"] == table.nonsingular
        assert result["cycles"]["lengths"] == {str(length): count for length, count in cycle_lengths(table).items()}
        assert {each["characteristic"] for each in result["reducible"]["subfsrs"]} == set(map(str, subfsrs(table)))
        pairs = {(each["outer"], each["inner"]) for each in result["decomposable"]["factors"]}
        assert pairs == {(str(outer), str(inner)) for outer, inner in factorisations(table)}
        assert result["reducible"]["complete"] and result["decomposable"]["complete"]


def test_published_cycles(published):
    for name, entry in published.items():
        if "cycles" in entry:
            assert analyze(entry["text"], cycles=True)["cycles"]["lengths"] == entry["cycles"], name


@pytest.mark.parametrize("name", ["grain-v1-cascade", "grain-128-cascade"])
def test_grain_is_taken_apart(published, name):
    entry = published[name]
    result = analyze(entry["text"])
    assert result["decomposable"]["factors"][0] == entry["factors"]
    assert entry["subfsrs"][0] in result["reducible"]["subfsrs"]
    assert not result["cycles"]["complete"] and not result["reducible"]["complete"]
    assert analyze(entry["text"], has_subfsr=entry["factors"]["inner"])["has_subfsr"]["answer"] == "yes"
    assert analyze(entry["text"], has_subfsr=entry["factors"]["outer"])["has_subfsr"]["answer"] == "no"


def test_an_incomplete_search_never_says_no(published):
    result = analyze(published["grain-v1-nfsr"]["text"], subfsrs=True, decompose=True)
    assert result["decomposable"]["answer"] == "no"
    assert not result["reducible"]["complete"]
    singular = analyze(published["grain-v1-nfsr"]["text"] + " + x0*x5", decompose=True)["decomposable"]
    assert singular["answer"] == "unknown" and "nonlinear" in singular["note"]


@pytest.mark.parametrize("text", ["x16 = x0*x7 + x1*x2 + x3", LARGE])
def test_a_quadratic_register_needs_no_table_for_its_factors(text):
    verdict = analyze(text, decompose=True)["decomposable"]
    assert (verdict["answer"], verdict["method"]) == ("no", "linear factors of a quadratic ANF")


def test_a_known_yes_lowers_the_cap_on_effort(monkeypatch):
    monkeypatch.setattr(limits, "MAX_LISTING_EFFORT", {4: -1})
    verdict = analyze("x^4 + 1", subfsrs=True)["reducible"]
    assert verdict["answer"] == "yes" and "exact cover" not in verdict["method"]


def test_the_longest_period_rules_out_subfsrs_and_factors(published):
    result = analyze(published["dubrova-24"]["text"])
    assert result["reducible"]["answer"] == result["decomposable"]["answer"] == "no"


@pytest.mark.parametrize(
    ("text", "recurrence", "lengths"),
    [
        ("x^4 + x + 1", "x4 = x0 + x1", {"1": 1, "15": 1}),
        ("x^4 + x^3 + x^2 + x + 1", "x4 = x0 + x1 + x2 + x3", {"1": 1, "5": 3}),
        ("x^4 + x^2 + 1", "x4 = x0 + x2", {"1": 1, "3": 1, "6": 2}),
    ],
)
def test_polynomials(text, recurrence, lengths):
    result = analyze(text)
    assert (result["recurrence"], result["cycles"]["lengths"]) == (recurrence, lengths)


def test_a_small_nonlinear_subfsr_under_a_nonlinear_outer_factor():
    inner = parse_register("x3 = x0 + x1*x2")
    result = analyze(cascade(parse_register(LARGE), inner), subfsrs=True)
    assert {"stages": 3, "characteristic": str(inner.characteristic)} in result["reducible"]["subfsrs"]


def test_short_cycles_at_28_stages():
    short = analyze("x28 = x0 + x3 + x11 + x17 + x5*x20 + x2*x9*x25", cycles_up_to=20)["short_cycles"]
    assert short["complete"] and short["lengths"] == {"1": 1, "4": 1, "17": 1}


def test_the_list_of_short_cycles_is_capped(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SHORT_CYCLES", 7)
    short = analyze("x^120 + 1", cycles_up_to=12)["short_cycles"]
    assert (short["complete"], short["complete_up_to"], len(short["listed"])) == (False, 3, 7)
    counted = analyze("x^12 + 1", cycles_up_to=12)["short_cycles"]
    assert counted["complete"] and counted["count"] == 352 and "Not every" in counted["note"]


def test_every_short_cycle_of_a_small_register_has_a_state():
    listed = analyze("x^12 + 1", cycles_up_to=10**9)["short_cycles"]["listed"]
    assert sum(cycle["length"] for cycle in listed) == 2**12


def test_a_long_affine_cycle_is_checked_by_a_jump():
    listed = analyze("x127 = x0 + x1 + 1", cycles=True)["cycles"]["listed"]
    assert [(cycle["length"], cycle["verified"]) for cycle in listed] == [(1, "replay"), (2**127 - 1, "jump")]


def test_a_candidate_must_be_smaller():
    assert analyze("x3 = x0", has_subfsr="x3 = x0")["has_subfsr"]["answer"] == "no"


WRONG = parse_register("x2 = x0")


@pytest.mark.parametrize(
    ("register", "module", "name", "lie"),
    [
        ("x4 = x0 + x1*x2", tables, "subfsrs", Findings("lie", [parse_register("x2 = x1 + 1")], None)),
        ("x4 = x0 + x1*x2*x3", tables, "factors", Findings("lie", [Factors(WRONG, WRONG)], None)),
        ("x2 = x0 + x1", tables, "cycles", Cycles("lie", {1: 1, 3: 1}, [ListedCycle(3, 0)])),
        ("x2 = x0 + x1", tables, "cycles", Cycles("lie", {1: 1}, [])),
        ("x2 = x0 + x1", tables, "cycles", Cycles("lie", {1: 4}, [ListedCycle(1, 0)] * 2)),
        (LARGE, algebra, "affine_subfsrs", Findings("lie", [parse_register("x40 = x0")], None)),
        (LARGE, algebra, "anf_factors", Findings("lie", [Factors(parse_register("x68 = x0"), WRONG)], None)),
        (
            "x^70 + x + 1",
            algebra,
            "anf_factors",
            Findings("lie", [Factors(parse_register("x68 = x0"), WRONG)], None),
        ),
        ("x^70 + x + 1", algebra, "affine_subfsrs", Findings("lie", [WRONG], None)),
        ("x^70 + x + 1", algebra, "lfsr_cycles", Cycles("lie", {2**70: 1}, [ListedCycle(2**70, 1)])),
    ],
)
def test_a_false_witness_is_caught(register, module, name, lie, monkeypatch):
    monkeypatch.setattr(module, name, lambda *_, **__: lie)
    with pytest.raises(FaultyWitness):
        analyze(register)


def test_the_api_loads_lazily():
    script = (
        "import sys; from fsrcheck.analysis import *; print({'z3', 'galois', 'llvmlite', 'numpy'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"
    assert set(fsrcheck.analysis.__all__) <= set(dir(fsrcheck.analysis))


def test_the_backtracking_is_brief_beside_other_questions(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BRIEF_EFFORT", 1)
    text = "x8 = x3 + x0*x2 + x1*x4*x6 + 1"
    assert "only question" in analyze(text)["decomposable"]["note"]
    assert analyze(text, decompose=True)["decomposable"]["complete"]


def test_the_subfsrs_of_a_singular_register_give_its_factors():
    register = parse_register("x12 = x1 + x8 + x4*x5 + x2*x6*x10")
    by_division, by_table = analyze(register)["decomposable"], analyze(register, decompose=True)["decomposable"]
    assert by_division["complete"] and by_table["complete"] and by_division["method"] != by_table["method"]
    assert sorted(map(str, by_division["factors"])) == sorted(map(str, by_table["factors"])) != []
