"""Evidence belongs to its audit."""

import json
from importlib.util import find_spec

import pytest

from fsrcheck.audit.comparing import compare
from fsrcheck.definitions.recording import stored_digests
from fsrcheck.report.attachments import difference_mismatches, mutation_mismatches, recheck_mismatches
from fsrcheck.report.overview import Overview

SUM = """
@Claim("sum", "The gate is 1 only if an input is.").by_smt()
def check():
    a, b = unknown_bit("a"), unknown_bit("b")
    return Obligation(given=gate(a, b), show=a | b)
"""
GATE = "def gate(a, b): return a ^ b\n"
OTHER = "Claim('other', 'Another.').by_enumeration()(lambda: Obligation(show=len('a') == 1))\n"
CLAIMS = GATE + SUM + OTHER
EDITS = {
    "another statement or other checks of sum": [
        CLAIMS.replace("only if", "if"),
        CLAIMS.replace("a | b", "a | ~a"),
        CLAIMS.replace("a ^ b", "a & b"),
    ],
    "it has the claim other, which the audit lacks": [GATE + SUM],
    "the audit has the claim third, which it lacks": [CLAIMS + OTHER.replace("other", "third")],
}


def evidence_of(results, *, digests=True):
    """As much of mutants, a recheck and a diff as says where they come from."""
    common = {"profile": results["profile"]} | ({"claims": stored_digests(results)} if digests else {})
    mutants = common | {"held": ["sum"], "not_held": [], "cannot_kill": []}
    recheck = common | {"agreed": [{"claims": ["sum"]}], "failed": [], "unchecked": [], "not_exported": []}
    return mutants, recheck | {"selection": results["selection"]}, compare(results, results)


def mismatches(results, mutants, recheck, difference):
    found = (
        mutation_mismatches(results, mutants),
        recheck_mismatches(results, recheck),
        difference_mismatches(results, difference),
    )
    return [next(reasons, "") for reasons in found]


def test_the_same_claims_fit_wherever_they_lie(results_of):
    assert mismatches(results_of("# A comment.\n" + CLAIMS), *evidence_of(results_of(CLAIMS))) == ["", "", ""]


@pytest.mark.parametrize(("why", "source"), [(why, source) for why in EDITS for source in EDITS[why]])
def test_other_claims_do_not(results_of, why, source):
    mutants, recheck, difference = mismatches(results_of(source), *evidence_of(results_of(CLAIMS)))
    assert why in mutants and why in recheck and difference


def test_selections_may_differ_if_they_share_a_claim(results_of):
    whole, part, rest = (results_of(CLAIMS, selection) for selection in ([], ["sum"], ["other"]))
    assert mismatches(part, *evidence_of(whole))[:2] == ["", ""]
    recheck = evidence_of(part)[1]
    assert not any(recheck_mismatches(whole, recheck))
    assert "sum alone" in Overview(whole, recheck=recheck | {"total": 1, "checked": 1, "proved": 1}).recheck_summary
    assert "no claim in common" in next(recheck_mismatches(rest, recheck))


def test_only_mutants_fit_another_profile(results_of):
    results = results_of(CLAIMS)
    assert list(map(bool, mismatches(results | {"profile": "standard"}, *evidence_of(results)))) == [False, True, True]


def test_a_diff_does_not_fit_the_same_claims_with_other_outcomes(results_of):
    results = results_of(CLAIMS)
    difference = compare(results, results)
    results["claims"][0]["checks"][0] |= {"seconds": 9.0, "cached": True}
    assert not any(difference_mismatches(results, difference))
    results["claims"][0]["checks"][0]["outcome"] = "timeout"
    assert any(difference_mismatches(results, difference))


def test_files_without_digests_are_checked_on_what_they_have(results_of):
    results, refuted = results_of(CLAIMS), results_of(CLAIMS.replace("a | b", "a & b"))
    mutants, recheck, _ = evidence_of(results, digests=False)
    assert not any([*mutation_mismatches(results, mutants), *recheck_mismatches(results, recheck)])
    assert "the audit lacks" in next(mutation_mismatches(results_of(OTHER), mutants))
    assert "asked Z3 nothing" in next(recheck_mismatches(results_of(OTHER.replace("other", "sum")), recheck))
    for old, new in ((results, refuted), (results, results_of(OTHER)), (results_of(OTHER), results)):
        difference = compare(old, new)
        del difference["audit"]
        assert not any(difference_mismatches(new, difference)) and any(difference_mismatches(old, difference))


def test_the_commands_make_evidence_that_fits_their_own_audit_only(fsrcheck, claims, needs, tmp_path):
    needs(find_spec("cvc5"), "cvc5")
    folder = claims(CLAIMS)
    (folder / "mutants").mkdir()
    mutant = {"name": "same", "change": "a change", "edits": [["mine.py", "a ^ b", "~(a ^ b)"]]}
    (folder / "mutants/all.toml").write_text(
        "[[mutant]]\n" + "".join(f"{k} = {json.dumps(mutant[k])}\n" for k in mutant)
    )
    fsrcheck("audit", "--proofs", folder, "--out", "own", "--certificates", "smt")
    commands = {
        "mutants": ["mutate", "--proofs", folder],
        "recheck": ["recheck", "smt"],
        "diff": ["diff", "own", "own"],
    }
    for name, words in commands.items():
        (tmp_path / name).write_text(fsrcheck(*words, "--json").out)
    own = fsrcheck("report", "own", "--format", "md", *(word for name in commands for word in (f"--{name}", name)))
    assert (own.code, own.err) == (0, "")
    fsrcheck("audit", "--proofs", claims(CLAIMS.replace("a | b", "a | ~a")), "--out", "edited")
    for name in commands:
        assert fsrcheck("report", "edited", f"--{name}", name, "-o", "r.md").refused(f"{name} does not belong")
    assert not (tmp_path / "r.md").exists()
