"""The phrases that every format shares, so that they all say the same thing."""

import json
import re
from collections import Counter
from collections.abc import Collection, Sequence

from fsrcheck.claims.claim import STRENGTHS
from fsrcheck.claims.paper_findings import PaperFindings
from fsrcheck.claims.records import CheckResult, ClaimResult, PlaceRecord, describe_coverage, describe_sizes
from fsrcheck.claims.results import ErratumRecord, is_lean_theorem, severity
from fsrcheck.claims.text import Severity

BEYOND = "The paper does not state these results, and the audit of the paper does not rest on them."
KIND_NAMES = {"false": "false statement", "gap": "omitted step", "typo": "typo"}
SEVERITY_NAMES: dict[Severity, tuple[str, str]] = {
    "major": ("major erratum", "major errata"),
    "minor": ("minor erratum", "minor errata"),
    "copy-edit": ("copy-edit", "copy-edits"),
}
"""The singular and the plural, most serious first."""
SEVERITY_MEANINGS: dict[Severity, str] = {
    "major": "a proof needs the change",
    "minor": "the mathematics is misstated or a routine step is left out, without harm to the argument",
    "copy-edit": "a slip of wording, notation or typesetting",
}
EXTENTS = {
    "all-sizes": "proved for all sizes",
    "bounded": "checked only at some sizes",
    "sampled": "tried only on examples",
    "refuted": "false as stated",
    "assumed": "taken on trust",
    "unknown": "not settled",
}
"""The verdicts and strengths in plain words."""


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def by_statement(ids: Sequence[str], most: int = 20) -> list[str]:
    """With more ids than ``most``, a statement and its steps are counted together."""
    if len(ids) <= most:
        return list(ids)
    families: dict[str, list[str]] = {}
    for claim_id in ids:
        families.setdefault(claim_id.partition(".")[0], []).append(claim_id)
    return [f"{name} ({len(members)} claims)" if members[1:] else members[0] for name, members in families.items()]


def listing(items: Sequence[str], conjunction: str = "and") -> str:
    return f" {conjunction} ".join([", ".join(items[:-1]), items[-1]]) if len(items) > 1 else "".join(items)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    """With a full stop, if it has none."""
    return text if re.search(r"[.?!…][”\")\]]?\s*$", text) else f"{text}."


def file_list(files: Sequence[str]) -> str:
    """The folder that they all lie in is named once, as in "b.py, c.py in a/"."""
    folder = files[0].rstrip("/").rpartition("/")[0] + "/" if files else ""
    if len(files) < 3 or not all(file.startswith(folder) for file in files):
        return ", ".join(files)
    return f"{listing([file.removeprefix(folder) for file in files])} in {folder}"


def symbolic(scope: str) -> str:
    """``ell in {1, 3}`` as ``ℓ ∈ {1, 3}``."""
    return re.sub(r"(?<!\\)\bell\b", "ℓ", scope).replace(" in {", " ∈ {")


def place(where: PlaceRecord) -> str:
    first, last = where["line"], where["end_line"]
    lines = f"lines {first}–{last}" if last and last != first else f"line {first}"
    return f"{where['name']} (§{where['section']}, source {lines})"


def place_in_print(where: PlaceRecord) -> str:
    """For a reader who has no source file."""
    return f"Section {where['section']}, {where['name']}" if where["section"] else capitalised(where["name"])


def erratum_title(erratum: ErratumRecord) -> str:
    """Such as "omitted step (major)"."""
    level = severity(erratum)
    return level if level == "copy-edit" else f"{KIND_NAMES[erratum['kind']]} ({level})"


def vacuity(check: CheckResult) -> str:
    if check["outcome"] == "vacuous":
        return "no case meets its premise"
    if check["parameter"] and check["vacuous_sizes"]:
        return "vacuous at " + symbolic(describe_sizes(check["parameter"], check["vacuous_sizes"]))
    return ""


def deciding_check(claim: ClaimResult) -> CheckResult | None:
    """The check that the verdict comes from. Of several, the strongest, and then the one with the most sizes."""
    candidates = [
        check
        for check in claim["checks"]
        if check["outcome"] == claim["verdict"] and (check["whole"] or claim["verdict"] == "refuted")
    ]
    return min(candidates, key=lambda check: (STRENGTHS.index(check["strength"]), -len(check["sizes"])), default=None)


def basis(claim: ClaimResult) -> str:
    """The method and the sizes behind a verdict."""
    check = deciding_check(claim)
    if check is None:
        if claim["verdict"] == "assumed" and "proved_by" in claim:
            return f"{claim['proved_by']} proves it, but did not run"
        return "taken on trust, not checked" if claim["verdict"] == "assumed" else "no check settled it"
    notes = [vacuity(check), "cached" if check["cached"] else ""]
    return "; ".join(filter(None, [f"{check['method']}: {symbolic(check['scope'])}", *notes]))


def also_proved(claim: ClaimResult) -> list[str]:
    """A sentence for each of Lean's theorems that says something beside the statement."""
    return [
        f"Also proved in Lean: {check['scope']}."
        for check in claim["checks"]
        if is_lean_theorem(check) and check["outcome"] == "holds" and not check["whole"]
    ]


def status(claim: ClaimResult, argument: str) -> str:
    """What a main result has come to, in words. ``argument`` names what it is derived by."""
    if claim["verdict"] != "holds":
        return {"refuted": "refuted", "assumed": "assumed, not checked", "unknown": "not established"}[claim["verdict"]]
    if claim["strength"] == "all-sizes":
        return "proved for all sizes" + (", given what is assumed" if claim["assumes"] else "")
    how = "checked" if claim["strength"] == "bounded" else "tried on samples"
    sizes = f" at {symbolic(describe_coverage(claim['coverage']))}" if claim["coverage"] else ""
    return f"{argument} {how}{sizes}; not proved for all sizes".lstrip()


def witness_of(claim: ClaimResult) -> list[tuple[str, str]]:
    check = deciding_check(claim)
    return witness_entries(check["witness"] or {}) if check else []


def witness_entries(witness: dict[str, object]) -> list[tuple[str, str]]:
    return [(symbolic(name).replace("_", " "), _value(value)) for name, value in witness.items()]


def _value(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} ↦ {_value(entry)}" for key, entry in value.items()) + "}"
    if isinstance(value, list):
        return "(" + ", ".join(map(_value, value)) + ")"
    return value if isinstance(value, str) else json.dumps(value)


def verdict_tally(claims: Sequence[ClaimResult], superseded: Collection[str] = ()) -> str:
    verdicts = Counter(claim["verdict"] for claim in claims if claim["id"] not in superseded)
    strengths = Counter(claim["strength"] for claim in claims)
    shares = ", ".join(f"{strengths[strength]} {strength}" for strength in STRENGTHS if strengths[strength])
    tallies = [f"{verdicts['holds']} {'holds' if verdicts['holds'] == 1 else 'hold'} ({shares})"] if shares else []
    tallies += [f"{verdicts[name]} {name}" for name in ("refuted", "assumed", "unknown") if verdicts[name]]
    tallies += [f"{len(superseded)} about the earlier text"] if superseded else []
    return f"{count(len(claims), 'claim')}: {', '.join(tallies)}"


def extent(claim: ClaimResult) -> str:
    """What became of a claim, as one of ``EXTENTS``."""
    return EXTENTS[(claim["verdict"] == "holds" and claim["strength"]) or claim["verdict"]]


def steps_tally(steps: Sequence[ClaimResult]) -> str:
    extents = Counter(map(extent, steps))
    if len(extents) == 1:
        return f"{count(len(steps), 'step')}{', all' if len(steps) > 1 else ','} {extent(steps[0])}."
    shares = [f"{extents[name]} {name}" for name in EXTENTS.values() if extents[name]]
    return f"{count(len(steps), 'step')}: {listing(shares) or 'none'}."


def errata_tally(errata: Sequence[ErratumRecord]) -> str:
    found = Counter(map(severity, errata))
    return listing([count(found[level], *names) for level, names in SEVERITY_NAMES.items() if level in found])


def effect(erratum: ErratumRecord) -> str:
    opening = "A theorem is affected." if erratum["affects_theorems"] else "No theorem is affected."
    return f"{opening} {erratum['effect']}".rstrip()


def comparison_in_brief(findings: PaperFindings) -> str:
    if findings["accepted"]:
        return f"{findings['source']} was recorded as the text that the claims match."
    compared = f"{count(findings['compared'], 'claim')} compared with {findings['source']}"
    return f"{compared}; {len(findings['changed'])} changed."


def comparison(findings: PaperFindings) -> str:
    """What ``--paper`` found."""
    sentences = [f"{count(findings['compared'], 'claim')} compared with {findings['source']}."]
    if findings["accepted"]:
        sentences = [f"{findings['source']} was recorded as the text that the claims match."]
    edited = [
        f"{erratum['name']} ({erratum['claim']})" for erratum in findings["errata"] if erratum["state"] == "edited"
    ]
    lists = {
        "Claims whose passage or definitions changed": by_statement(findings["changed"]) or ["none"],
        "Statements with no claim": findings["unclaimed"] or ["none"],
        "Edits of mathematical text that no claim follows": [
            f"{edit['at']['file']}:{edit['at']['line']}" for edit in findings.get("untied", [])
        ],
        "Claims with no fingerprint to compare": by_statement(findings["unrecorded"]),
        "Definitions with no fingerprint to compare": findings.get("unrecorded_definitions", []),
        "Warnings": findings.get("warnings", []),
        "Errata whose passage was edited, and which may no longer apply": edited,
    }
    return " ".join(sentences + [f"{title}: {listing(items)}." for title, items in lists.items() if items])


def cache_share(claims: Sequence[ClaimResult]) -> str:
    checks = [check for claim in claims for check in claim["checks"] if check["method"] != "derived"]
    checks = [check for check in checks if not check["missing_tool"]]
    cached = sum(check["cached"] for check in checks)
    return f"{cached} of {count(len(checks), 'check')} came from the cache." if cached else ""


def missing_tools(claims: Sequence[ClaimResult], *, advice: bool = True) -> list[str]:
    """For each optional tool that is missing: what that costs, and as ``advice`` how to get it."""
    skipped: dict[str, list[CheckResult]] = {}
    for claim in claims:
        for check in claim["checks"]:
            if check["missing_tool"]:
                skipped.setdefault(check["missing_tool"], []).append(check)
    return [
        f"Without {tool}, {count(len(checks), 'check')} did not run, so the claims keep only the strength that their "
        f"other checks give. {checks[0]['detail'] if advice else ''}".rstrip()
        for tool, checks in skipped.items()
    ]
