import pytest

from fsrcheck.report.difference import difference_lines


@pytest.mark.parametrize(("claims", "reasons"), [(5, 5), (6, 0)])
def test_many_claims_that_were_not_run_are_named_without_their_reasons(claims, reasons):
    not_run = [{"id": f"claim-{number}", "why": "it needs Lean", "downstream": []} for number in range(claims)]
    difference = {"compared": claims, "regressions": [], "improvements": [], "not_run": not_run}
    text = "\n".join(difference_lines(difference))
    assert (text.count("claim-"), text.count("needs Lean")) == (claims, reasons)
