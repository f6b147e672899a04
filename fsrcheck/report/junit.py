"""JUnit XML: a test case for each claim. A known erratum passes; what is assumed or unknown is skipped."""

import re
from xml.etree import ElementTree

from fsrcheck.audit.results import ClaimResult, had_outcome, is_mismatch
from fsrcheck.report import passages, wording
from fsrcheck.report.mathtext import to_unicode
from fsrcheck.report.overview import Overview

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def render(overview: Overview) -> str:
    results, difference = overview.results, overview.difference
    cases = [_case(claim) for claim in results["claims"]]
    for change in difference["regressions"] if difference else []:
        cases.append(ElementTree.Element("testcase", classname="baseline", name=change["id"], time="0"))
        ElementTree.SubElement(cases[-1], "failure", message=change["why"]).text = ", ".join(change["downstream"])
    totals = {
        "tests": str(len(cases)),
        "failures": str(sum(case.find("failure") is not None for case in cases)),
        "errors": str(sum(case.find("error") is not None for case in cases)),
        "skipped": str(sum(case.find("skipped") is not None for case in cases)),
        "time": f"{sum(float(case.attrib['time']) for case in cases):.3f}",
    }
    root = ElementTree.Element("testsuites", totals, name="fsrcheck")
    suite = ElementTree.SubElement(root, "testsuite", totals, name=results["subject"]["title"])
    properties = ElementTree.SubElement(suite, "properties")
    for name, value in {"profile": results["profile"], "seed": str(results["seed"]), **results["versions"]}.items():
        ElementTree.SubElement(properties, "property", name=name, value=value)
    suite.extend(cases)
    ElementTree.indent(root)
    body = _NOT_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _case(claim: ClaimResult) -> ElementTree.Element:
    seconds = sum(check["seconds"] for check in claim["checks"])
    case = ElementTree.Element("testcase", classname=claim["id"].split(".")[0], name=claim["id"], time=f"{seconds:.3f}")
    troubles = "; ".join(f"{check['name']}: {check['outcome']}: {check['detail']}" for check in passages.mishaps(claim))
    if is_mismatch(claim):
        failure = ElementTree.SubElement(case, "failure", message=f"{claim['verdict']}, expected {claim['expected']}")
        failure.text = "\n".join(f"{name} = {value}" for name, value in wording.witness_of(claim))
    elif had_outcome(claim, "error"):
        ElementTree.SubElement(case, "error", message=troubles)
    elif troubles or claim["verdict"] in ("assumed", "unknown"):
        ElementTree.SubElement(case, "skipped", message=f"{claim['verdict']}: {troubles or wording.basis(claim)}")
    verdict = " ".join(filter(None, (claim["verdict"], claim["strength"])))
    summary = f"{claim['statement']}\n{verdict} ({wording.basis(claim)})"
    ElementTree.SubElement(case, "system-out").text = to_unicode(summary)
    return case
