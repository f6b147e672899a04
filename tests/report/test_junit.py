from xml.etree import ElementTree

from fsrcheck.report import junit
from fsrcheck.report.overview import Overview

CLAIMS = r"""
Claim("fine", "</testcase> & \x00 \ud800").by_enumeration()(lambda: Obligation(show=True))
Claim("erratum", "", expect="refuted").by_enumeration()(lambda: Obligation(show=False))
Claim("wrong", "").by_enumeration()(lambda: Obligation(show=False, at="<b>"))
Claim("broken", "").by_enumeration()(lambda: 1 / 0)
Claim("cited", "", expect="assumed")
"""


def test_a_case_per_claim_and_text_stays_text(results_of):
    root = ElementTree.fromstring(junit.render(Overview(results_of(CLAIMS))).encode())
    assert {case.get("name"): case[0].tag for case in root.iter("testcase")} == {
        "fine": "system-out",
        "erratum": "system-out",
        "wrong": "failure",
        "broken": "error",
        "cited": "skipped",
    }
    assert [root.get(total) for total in ("tests", "failures", "errors", "skipped")] == ["5", "1", "1", "1"]
    assert root.find(".//failure").text == "at = <b>"
    assert root.find(".//system-out").text.startswith("</testcase> &")
