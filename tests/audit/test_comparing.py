import copy
import json

import pytest

from fsrcheck.audit.comparing import compare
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
