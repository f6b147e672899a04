from xml.etree import ElementTree

import pytest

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
    assert [root[0].get(total) for total in ("tests", "failures", "errors", "skipped")] == ["5", "1", "1", "1"]
    assert root.find(".//failure").text == "at = <b>"
    assert root.find(".//system-out").text.startswith("</testcase> &")


# For each element: the attributes that Jenkins requires, the others that it allows of those we use, and its children.
JENKINS = {
    "testsuites": ("", "name time tests failures errors", "testsuite"),
    "testsuite": ("name tests failures errors", "time skipped", "properties testcase"),
    "properties": ("", "", "property"),
    "property": ("name value", "", ""),
    "testcase": ("name", "classname time", "failure error skipped system-out"),
    **dict.fromkeys(["failure", "error", "skipped"], ("", "message", "")),
    "system-out": ("", "", ""),
}
TRUE = "Claim('it', 'It holds.').by_enumeration()(lambda: Obligation(show=len('a') == 1))"


def accepted_by_jenkins(document):
    root = ElementTree.fromstring(document.encode())
    assert root.tag == "testsuites"
    for element in root.iter():
        required, optional, children = (set(names.split()) for names in JENKINS[element.tag])
        assert required <= element.attrib.keys() <= required | optional
        assert {child.tag for child in element} <= children
    return root


def test_jenkins_accepts_every_kind_of_case(results_of):
    assert accepted_by_jenkins(junit.render(Overview(results_of(CLAIMS))))[0].get("tests") == "5"


@pytest.mark.parametrize(
    ("words", "failing"),
    [([], []), (["--baseline", "old"], ["baseline"]), (["--paper", "paper.tex"], ["paper"])],
)
def test_it_fails_when_the_audit_does(fsrcheck, claims, tmp_path, words, failing):
    (tmp_path / "paper.tex").write_text(r"\begin{document}\begin{lemma}\label{new} $1 < 2$. \end{lemma}\end{document}")
    if "old" in words:
        fsrcheck("audit", "--proofs", claims(TRUE.replace("holds", "held")), "--out", "old")
    run = fsrcheck("audit", "--proofs", claims(TRUE), "--out", "out", *words)
    root = accepted_by_jenkins((tmp_path / "out/report.xml").read_text())
    assert [case.get("classname") for case in root.iterfind(".//testcase[failure]")] == failing
    assert run.code == int(root.get("failures")) == len(failing)


def test_a_later_comparison_does_not_hide_the_audits_own(results_of):
    clean = {"schema": 1, "compared": 1, "regressions": [], "improvements": [], "not_run": []}
    results = results_of(TRUE) | {"diff": clean | {"regressions": [{"id": "it", "why": "worse", "downstream": []}]}}
    assert accepted_by_jenkins(junit.render(Overview(results, difference=clean))).get("failures") == "1"
