import pytest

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
        (("n=Sizes(quick=[1])", "TRUE", True), "Nothing found contradicts main, but it is not proved for all sizes."),
        (("", "FALSE", True), "main is not established."),
        (("strength='all-sizes'", "TRUE", False), "The audit found problems: read them before relying on main."),
    ],
)
def test_the_conclusion_says_no_more_than_was_established(results_of, blanks, conclusion):
    assert Overview(results_of(MAIN.format(*blanks))).conclusion == conclusion


def test_a_selection_is_called_partial(results_of):
    assert "partial audit" in Overview(results_of(MAIN.format("", "TRUE", True), ["aside"])).caveats[0]
