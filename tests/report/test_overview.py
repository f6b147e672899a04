import pytest

from fsrcheck.report import html, latex, markdown
from fsrcheck.report.overview import Overview

MAIN = """
Claim("cited", "", expect="assumed")
Claim("step", "").by_smt({})(lambda **_: Obligation(show={}))
Claim("main", "", uses=["step", "cited"], headline=True).by_derivation()
Claim("aside", "").by_enumeration()(lambda: Obligation(show={}))
"""


@pytest.mark.parametrize(
    ("blanks", "conclusion"),
    [
        (("strength='all-sizes'", "TRUE", True), "main stands: proved for all sizes, given what is assumed."),
        (
            ("n=Sizes(quick=[1])", "TRUE", True),
            "Nothing found contradicts main, but this audit does not prove it for all sizes.",
        ),
        (("", "FALSE", True), "main is not established."),
        (("strength='all-sizes'", "TRUE", False), "The audit found problems: read them before relying on main."),
    ],
)
def test_the_conclusion_says_no_more_than_was_established(results_of, blanks, conclusion):
    assert Overview(results_of(MAIN.format(*blanks))).conclusion == conclusion


def test_a_selection_is_called_partial(results_of):
    assert "partial audit" in Overview(results_of(MAIN.format("", "TRUE", True), ["aside"])).caveats[0]


def test_a_missing_tool_is_named_without_advice_on_installing_it(results_of):
    results = results_of('Claim("it", "").by_enumeration()(lambda: Obligation(show=True))')
    results["claims"][0]["checks"][0].update(outcome="skipped", missing_tool="Lean", detail="Install it with `elan`.")
    [caveat] = Overview(results).caveats
    assert caveat.startswith("Without Lean, 1 check did not run") and "elan" not in caveat


FLAWED = """
Claim("premise", "").by_enumeration()(lambda: Obligation(show=True))
gap = Erratum("gap", Place("Lemma 1", "1", 1), printed="p", repair="r", effect="It holds.", affects_theorems=False)
Claim("lemma", "", uses=["premise"], errata=[gap]).by_enumeration()(lambda: Obligation(show={}))
"""


def test_a_partial_audit_speaks_only_of_what_it_ran(results_of):
    overview = Overview(results_of(FLAWED.format(True), ["lemma"]))
    assert overview.caveats[1] == "Cited by these claims, but not run: premise."
    assert "1 minor erratum for the claims that were run" in overview.errata_summary


@pytest.mark.parametrize("form", [html, markdown, latex])
@pytest.mark.parametrize("holds", [True, False])
def test_an_effect_that_the_run_does_not_bear_out_is_marked(results_of, form, holds):
    assert ("does not confirm" in form.render(Overview(results_of(FLAWED.format(holds))))) != holds


@pytest.mark.parametrize("form", [html, markdown, latex])
def test_a_source_without_fingerprints_is_reported_but_not_called_different(results_of, form):
    paper = {"source": "draft", "compared": 0, "accepted": False, "changed": [], "unclaimed": [], "errata": []}
    report = form.render(Overview(results_of(FLAWED.format(True)) | {"paper": paper | {"unrecorded": ["lemma"]}}))
    assert "no fingerprint to compare: lemma" in report
    assert "differs" not in report


def test_checks_that_lack_their_tool_are_not_counted_against_the_cache(results_of):
    results = results_of('Claim("it", "").by_enumeration()(lambda: Obligation(show=True))')
    checks = results["claims"][0]["checks"]
    checks[:] = [checks[0] | {"cached": True}, checks[0] | {"outcome": "skipped", "missing_tool": "Lean"}]
    assert Overview(results).cache_note == "1 of 1 check came from the cache."


@pytest.mark.parametrize("sha256", ["", "0" * 64])
def test_only_a_subject_with_a_digest_has_an_audited_text_to_compare_with(paper, sha256):
    paper["subject"]["sha256"] = sha256
    assert ("was compared with" in Overview(paper | {"paper": {"source": "a.tex"}}).note) == bool(sha256)
