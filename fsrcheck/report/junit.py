"""JUnit XML: a test case for each claim, and one for each other reason why the audit fails.

A known erratum passes, and what is assumed or unknown is skipped.
"""

import re
from xml.etree import ElementTree

from fsrcheck.audit.failing import Cause
from fsrcheck.claims.records import ClaimResult
from fsrcheck.report import passages, wording
from fsrcheck.report.mathtext import to_unicode
from fsrcheck.report.overview import Overview

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def render(overview: Overview) -> str:
    results, found = overview.results, overview.audit_failures
    causes = {failure.name: failure.cause for failure in found if failure.cause in ("verdict", "error")}
    cases = [_case(claim, causes.get(claim["id"]), claim["id"] in overview.superseded) for claim in results["claims"]]
    for failure in found:
        if failure.cause == "baseline":
            cases.append(_failed_case("baseline", failure.name, failure.why, ", ".join(failure.downstream)))
        elif failure.cause == "paper":
            differ = "the paper's source and the claims differ"
            cases.append(_failed_case("paper", failure.name, differ, wording.comparison(results["paper"])))
    cases += [_failed_case(name, name, note) for name, note in overview.attached_failures.items()]
    totals = {
        "tests": str(len(cases)),
        "failures": str(sum(case.find("failure") is not None for case in cases)),
        "errors": str(sum(case.find("error") is not None for case in cases)),
        "time": f"{sum(float(case.attrib['time']) for case in cases):.3f}",
    }
    root = ElementTree.Element("testsuites", totals, name="fsrcheck")
    # Jenkins' schema allows this count on a suite only.
    skipped = str(sum(case.find("skipped") is not None for case in cases))
    suite = ElementTree.SubElement(root, "testsuite", totals, name=results["subject"]["title"], skipped=skipped)
    properties = ElementTree.SubElement(suite, "properties")
    facts = {"profile": results["profile"], "seed": str(results["seed"]), **results["versions"]}
    for name, value in (facts | ({"note": to_unicode(overview.note)} if overview.note else {})).items():
        ElementTree.SubElement(properties, "property", name=name, value=value)
    suite.extend(cases)
    ElementTree.indent(root)
    body = _NOT_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _failed_case(group: str, name: str, message: str, text: str = "") -> ElementTree.Element:
    case = ElementTree.Element("testcase", classname=group, name=name, time="0")
    ElementTree.SubElement(case, "failure", message=message).text = text
    return case


def _case(claim: ClaimResult, cause: Cause | None, is_superseded: bool) -> ElementTree.Element:
    seconds = sum(check["seconds"] for check in claim["checks"])
    case = ElementTree.Element("testcase", classname=claim["id"].split(".")[0], name=claim["id"], time=f"{seconds:.3f}")
    troubles = "; ".join(
        f"{check['name']}: {check['outcome']}: {check['detail']}" for check in passages.unfinished_checks(claim)
    )
    if cause == "verdict":
        failure = ElementTree.SubElement(case, "failure", message=f"{claim['verdict']}, expected {claim['expected']}")
        failure.text = "\n".join(f"{name} = {value}" for name, value in wording.witness_of(claim))
    elif cause == "error":
        ElementTree.SubElement(case, "error", message=troubles)
    elif troubles or claim["verdict"] in ("assumed", "unknown"):
        ElementTree.SubElement(case, "skipped", message=f"{claim['verdict']}: {troubles or wording.basis(claim)}")
    verdict = " ".join(filter(None, (claim["verdict"], claim["strength"])))
    verdict += " in the earlier text" * is_superseded
    summary = f"{claim['statement']}\n{verdict} ({wording.basis(claim)})"
    ElementTree.SubElement(case, "system-out").text = to_unicode(summary)
    return case
