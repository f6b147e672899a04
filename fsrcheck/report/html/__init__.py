"""The report as one HTML page that needs nothing else."""

import base64
import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from importlib.resources import files

import jinja2
from markupsafe import Markup

from fsrcheck.claims.records import CheckResult, describe_sizes
from fsrcheck.claims.results import is_lean_theorem
from fsrcheck.report import pictures, wording
from fsrcheck.report.difference import many_not_run, without_repeats
from fsrcheck.report.folded_graph import premises
from fsrcheck.report.html.graph import drawing
from fsrcheck.report.html.marks import LEVELS, MARKS, alarms, anchor, level, state
from fsrcheck.report.html.mathml import typeset
from fsrcheck.report.html.references import References
from fsrcheck.report.mathtext import to_unicode
from fsrcheck.report.overview import Overview

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


def render(overview: Overview) -> str:
    results = overview.results
    figures = pictures.figures(results)
    references = References(overview)
    states = Counter(state(overview, claim) for claim in results["claims"])
    sections = [
        ("errata", "Errata", references.errata),
        ("baseline", "Since the baseline", overview.difference),
        ("proofs", "Printed proofs", overview.printed_proofs),
        ("graph", "Map of the proof", True),
        ("pictures", "Pictures", figures),
        ("beyond", "Beyond the paper", overview.beyond),
        ("trust", "Taken on trust", True),
        ("mutation", "Mutation", overview.mutants),
        ("recheck", "Recheck", overview.recheck),
        ("provenance", "Provenance", True),
        ("claims", "Claims", True),
    ]
    script = _assets("page.js", "list.js", "map.js") + (pictures.SCRIPT if figures else "")
    page = _template(overview).render(
        overview=overview,
        results=results,
        sections={name: title for name, title, content in sections if content},
        references=references,
        needed={assumed for claim in overview.headlines for assumed in claim["assumes"]},
        tally={key: states[key] for key in MARKS if states[key]},
        graph=drawing(overview, references),
        figures=figures,
        beyond_lead=wording.BEYOND,
        style=Markup(_assets("page.css", "claims.css", "proofs.css") + (pictures.STYLE if figures else "")),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return _UNPRINTABLE.sub("\ufffd", page).lstrip() + "\n"


def _assets(*names: str) -> str:
    return "".join(files(__name__).joinpath(name).read_text(encoding="utf-8") for name in names)


def _template(overview: Overview) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__name__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"marks": MARKS, "levels": LEVELS, "kinds": wording.KIND_NAMES, "count": wording.count}
    environment.filters |= {
        "math": typeset,
        "plain": to_unicode,
        "anchor": anchor,
        "state": partial(state, overview),
        "level": level,
        "premises": partial(premises, claims=overview.claims),
        "alarms": alarms,
        "check_facts": _check_facts,
        "also_proved": wording.also_proved,
        "basis": wording.basis,
        "comparison": wording.comparison,
        "many_not_run": many_not_run,
        "place": wording.place,
        "symbolic": wording.symbolic,
        "vacuity": wording.vacuity,
        "without_repeats": without_repeats,
        "witness_entries": wording.witness_entries,
    }
    environment.tests |= {"lean_theorem": is_lean_theorem}
    return environment.get_template("page.html")


def _check_facts(check: CheckResult) -> Iterator[str]:
    yield "the whole statement" if check["whole"] else "part of the statement"
    if check["parameter"] and check["sizes"]:
        sizes = describe_sizes(check["parameter"], check["sizes"])
        if sizes not in check["scope"]:
            yield wording.symbolic(sizes)
    if check["cases"]:
        yield wording.count(check["cases"], "case")
    if check["method"] != "derived" and check["outcome"] != "skipped":
        yield f"{check['seconds']:.2f} s" if check["seconds"] >= 0.01 else "under 0.01 s"
    if check["cached"]:
        yield "cached"
