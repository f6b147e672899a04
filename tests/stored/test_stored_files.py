"""What users have stored still opens. Each folder holds files in one format version, and is never renewed."""

import json
from importlib.util import find_spec
from pathlib import Path

import pytest

from fsrcheck.audit.storage import read_results
from fsrcheck.claims.results import SCHEMA

pytestmark = pytest.mark.parametrize(
    "stored",
    [Path(__file__).parent / f"schema-{version}" for version in range(1, SCHEMA + 1)],
    ids=lambda path: path.name,
)


def newest(stored, name):
    """A part that has no file of this version is taken from the one before."""
    return max(path for path in stored.parent.glob(f"schema-*/{name}") if path.parent <= stored)


def test_results_open_whole(stored):
    written, opened = json.loads((stored / "results.json").read_text()), read_results(stored / "results.json")
    assert written["claims"] and written["errata"]
    assert {key: opened[key] for key in written} == written


@pytest.mark.parametrize("format_", ["html", "md", "tex"])
def test_a_report_takes_every_stored_part(fsrcheck, stored, format_):
    parts = [word for name in ("mutants", "recheck", "diff") for word in (f"--{name}", newest(stored, f"{name}.json"))]
    run = fsrcheck("report", stored / "results.json", "--format", format_, *parts)
    assert run.code == 0, run.err
    assert all(part in run.out for part in ("broken on purpose", "cvc5", "compared with the baseline"))


def test_a_baseline_is_still_met(fsrcheck, stored):
    """From version 2 on, a baseline knows all the code of its claims. So those are frozen beside it."""
    own = (stored / "claims").is_dir()
    baseline = stored / ("baseline.json" if own else "results.json")
    claims = ["--proofs", stored / "claims"] if own else json.loads(baseline.read_text())["selection"]
    run = fsrcheck("audit", *claims, "--profile", "quick", "--baseline", baseline, "--json")
    assert (run.code, run.json["diff"]["regressions"]) == (0, [])


def test_certificates_recheck(fsrcheck, needs, stored):
    needs(find_spec("cvc5"), "cvc5")
    run = fsrcheck("recheck", newest(stored, "certificates"), "--json")
    assert (run.code, run.json["checked"]) == (0, len(list(newest(stored, "certificates").glob("*.smt2"))))
