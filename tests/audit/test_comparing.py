import copy
import json
import shutil

import pytest

from fsrcheck.audit.comparing import compare
from fsrcheck.audit.running import Request, audit
from fsrcheck.errors import UsageError

CLAIMS = """
base = Claim("base", "All is well.")

@base.by_enumeration(n=Sizes(quick=[1, 2]))
def small(n): return Obligation(show=True)

@base.by_smt(strength="all-sizes")
def every(): return Obligation(show=TRUE)

@base.by_hypothesis(examples=20)
def random(draw): return Obligation(show=draw.word(2) < 4)

Claim("middle", "", uses=["base"]).by_derivation()
Claim("top", "", uses=["middle"]).by_derivation()
"""


@pytest.fixture
def old(results_of):
    return results_of(CLAIMS)


def reasons(difference, kind="regressions"):
    return {change["id"]: change["why"] for change in difference[kind]}


@pytest.mark.parametrize(
    ("before", "after", "why"),
    [
        ("show=True", "show=n < 2", "verdict changed from holds to refuted"),
        ("All is well", "All is nearly well", "statement changed"),
        ("[1, 2]", "[1, 3]", "lost n in {2}"),
        ("show=True", "show=True, given=n > 1", "lost n in {1}"),
        ("show=True", "show=1 / 0", "small no longer finishes"),
        ("examples=20", "examples=5", "tries 1 examples, not 4"),
        ("def small", "def other", "small vanished"),
        ('strength="all-sizes"', "", "fell from all-sizes to bounded"),
        ("show=TRUE", "show=TRUE | FALSE", "\n+     return Obligation(show=TRUE | FALSE)"),
        ("enumeration(", "enumeration('some cases', ", 'from "every case" to "some cases"'),
        ("enumeration(", "enumeration(strength='sampled', ", "is declared sampled, not bounded"),
        ("enumeration(", "enumeration(whole=False, ", "no longer covers"),
    ],
)
def test_regressions_name_the_claims_downstream(old, results_of, before, after, why):
    change = compare(old, results_of(CLAIMS.replace(before, after)))["regressions"][0]
    assert (change["id"], why in change["why"], change["downstream"]) == ("base", True, ["middle", "top"])


def test_a_vanished_claim(old, results_of):
    assert reasons(compare(old, results_of(CLAIMS.replace('"top"', '"peak"')))) == {"top": "the claim vanished"}


def test_a_new_assumption(old, results_of):
    new = results_of(CLAIMS.replace('["middle"]', '["middle", "cited"]') + "Claim('cited', '', expect='assumed')")
    assert reasons(compare(old, new)) == {"top": "it now assumes cited", "cited": "a new assumption"}


def test_timings_and_the_cache_never_count(old):
    new = copy.deepcopy(old)
    new["claims"][0]["checks"][0].update(seconds=99.0, cached=True)
    assert [compare(old, new)[kind] for kind in ("regressions", "improvements", "not_run")] == [[], [], []]


def test_settling_an_unknown_is_an_improvement(old, results_of):
    difference = compare(results_of(CLAIMS.replace("return", "return 1 / 0,")), old)
    assert (reasons(difference), list(reasons(difference, "improvements"))) == ({}, ["base", "middle", "top"])


def test_only_the_selection_is_compared(old, results_of):
    edited = CLAIMS.replace("All is well", "Changed")
    assert (
        reasons(compare(old, results_of(edited, ["top"]))) == reasons(compare(old, results_of(edited), ["top"])) == {}
    )


@pytest.mark.parametrize(
    ("before", "after", "regressed"),
    [("", "", []), ("[1, 2]", "[1]", ["base"]), ("show=TRUE", "show=TRUE, given=FALSE", ["base"])],
)
def test_a_missing_tool_excuses_only_what_it_explains(old, results_of, monkeypatch, before, after, regressed):
    monkeypatch.setattr("fsrcheck.engines.smt.decide", lambda *_, **__: {"outcome": "skipped", "missing_tool": "Z3"})
    new = results_of(CLAIMS.replace(before, after))
    difference = compare(old, new)
    assert (list(reasons(difference)), list(reasons(difference, "not_run"))) == (regressed, ["base", "middle", "top"])


def test_profiles_must_match(old):
    with pytest.raises(UsageError, match="different profiles"):
        compare(old, old | {"profile": "deep"})


def test_both_commands_fail_on_a_regression(fsrcheck, claims, tmp_path):
    folder = claims(CLAIMS)
    assert fsrcheck("audit", "--proofs", folder, "--out", "old").code == 0
    assert fsrcheck("audit", "--proofs", folder, "--baseline", "old/results.json").code == 0
    claims(CLAIMS.replace("[1, 2]", "[1]"))
    run = fsrcheck("audit", "--proofs", folder, "--baseline", "old/results.json", "--out", "new")
    assert (run.code, "downstream: middle, top" in run.out) == (1, True)
    run = fsrcheck("diff", "old/results.json", "new/results.json", "--json")
    assert (run.code, run.json) == (1, json.loads((tmp_path / "new/results.json").read_text())["diff"])


def as_format_1(results):
    def without(record, *keys):
        return {key: value for key, value in record.items() if key not in keys}

    claims = [
        without(claim, "digest")
        | {"checks": [without(c, "asks", "declared", "cases_by_size") for c in claim["checks"]]}
        for claim in results["claims"]
    ]
    return without(results, "definitions") | {"schema": 1, "claims": claims}


FORMATS = pytest.mark.parametrize("stored", [dict, as_format_1], ids=["format 2", "format 1"])


@FORMATS
@pytest.mark.parametrize(
    ("before", "after", "why"),
    [
        ("show=True", "show=n == n", "+     return Obligation(show=n == n)"),
        ("every(): return", "every(): 'Why.'; return  ", None),
        ("[1, 2]", "[1, 2, 3]", None),
        ("examples=20", "examples=40", None),
        ("enumeration(", "enumeration('some cases', ", "scope"),
        ('["middle"]', '["middle", "base"]', "its premises changed from [middle] to [middle, base]"),
    ],
)
def test_a_baseline_is_compared_on_what_it_has(old, results_of, stored, before, after, why):
    found = list(reasons(compare(stored(old), results_of(CLAIMS.replace(before, after)))).values())
    assert [why in reason for reason in found] == ([True] if why else [])


@FORMATS
@pytest.mark.parametrize("sizes", ["[1, 2]", "[1, 2, 3]"])
def test_a_construction_that_lists_fewer_cases(results_of, monkeypatch, stored, sizes):
    source = """
        from fsrcheck.register import table
        @Claim("all", "").by_enumeration(n=Sizes(quick=[1, 2]))
        def every(n): return [Obligation(show=True) for _ in table.all_registers(n)]
    """
    old = stored(results_of(source))
    assert reasons(compare(old, results_of(source.replace("[1, 2]", sizes)))) == {}
    monkeypatch.setattr("fsrcheck.register.table.all_registers", lambda n: range(4))
    assert "the cases of" in reasons(compare(old, results_of(source.replace("[1, 2]", sizes))))["all"]


def test_random_cases_are_compared_only_for_the_same_draws(claims, in_process):
    folder = claims("""
        @Claim("half", "").by_hypothesis(examples=200)
        def half(draw): return Obligation(given=draw.word(16) % 2 == 0, show=True)
    """)
    old, *others = (audit(Request(profile="quick", seed=seed, proofs=folder), in_process) for seed in range(4))
    new = next(r for r in others if r["claims"][0]["checks"][0]["cases"] != old["claims"][0]["checks"][0]["cases"])
    assert reasons(compare(old, new)) == {}
    assert "the cases of" in reasons(compare(old, new | {"seed": 0}))["half"]


@FORMATS
@pytest.mark.parametrize("modest", ["strength='bounded'", "whole=False, strength='all-sizes'"])
def test_a_bolder_label_is_no_improvement_here_or_downstream(old, results_of, stored, modest):
    difference = compare(stored(results_of(CLAIMS.replace('strength="all-sizes"', modest))), old)
    assert (list(reasons(difference)), difference["improvements"]) == (["base"], [])


def test_a_check_that_did_not_finish_is_still_held_to_what_it_asked(results_of):
    old = results_of(CLAIMS.replace("show=True", "show=True, given=False"))
    assert "asks something else" in reasons(compare(old, results_of(CLAIMS)))["base"]


def test_a_weakened_premise_is_charged_to_the_selected_claim(old, results_of):
    new = results_of(CLAIMS.replace("show=True", "show=n == n"), ["top"])
    [(id_, why)] = reasons(compare(old, new)).items()
    assert (id_, why.startswith("in its premise base, the enumeration check small asks")) == ("top", True)


@pytest.fixture
def proved(claims, in_process, monkeypatch):
    """The results of two theorems, given what Lean says of each: its source and its definitions, as name=text."""
    folder = claims("Claim('a', '').by_lean('a')\nClaim('b', '').by_lean('b')")

    def results(source="", **meanings):
        def run_job(folder, job):
            name = job["check"]
            definitions = {
                name: {"text": "Correct", "digest": "0", "uses": ["Correct"]},
                "Correct": {"text": meanings[name], "digest": meanings[name], "uses": ["Correct", "Nat"]},
            }
            return {"outcome": "holds", "cases": 1, "source": source, "definitions": definitions}

        monkeypatch.setattr("fsrcheck.claims.jobs.run_job", run_job)
        return audit(Request(proofs=folder), in_process)

    return results


def test_two_lean_definitions_of_one_name_are_kept_apart(proved):
    found = reasons(compare(proved(a="n < 9", b="n < 9"), proved(a="n < 3", b="n < 9")))
    assert found == {"a": "the lean check a asks something else: Correct changed\n\nCorrect:\n- n < 9\n+ n < 3"}


@pytest.mark.parametrize(
    ("source", "regressed"),
    [
        ("/-- New /- nested -/ words -- here. -/\ntheorem a : -- Why.\n  1 - -1 = 2", []),
        ("/-- Old words. -/ theorem a : 1 - -1 ≤ 2", ["a", "b"]),
    ],
)
def test_format_1_has_a_theorems_signature(proved, source, regressed):
    old = as_format_1(proved("/-- Old words. -/\ntheorem a : 1 - -1 = 2", a="", b=""))
    assert list(reasons(compare(old, proved(source, a="", b="")))) == regressed


def test_the_weakened_claims_that_were_collected(fsrcheck, shared, needs):
    needs(shutil.which("lake"), "Lean")
    folder = shared / "tricky" / "weakened"
    assert fsrcheck("audit", "--proofs", folder / "before", "--out", "old").code == 0
    run = fsrcheck("audit", "--proofs", folder / "after", "--baseline", "old", "--json")
    assert (run.code, run.json["diff"]["improvements"]) == (1, [])
    assert set(run.claims) - set(reasons(run.json["diff"])) == {"cited"}
