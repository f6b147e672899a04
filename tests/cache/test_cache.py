import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fsrcheck as package

ROOT = Path(package.__file__).parents[1]
CONSTANT = "Claim({!r}, '').by_enumeration()(lambda: Obligation(show={}))"


def test_only_an_edited_claim_runs_again(audit, claims):
    claims(CONSTANT.format("a", "1 < 2"), "first")
    claims(CONSTANT.format("b", "1 < 2"), "second")
    assert audit() == {"a": ("holds", False), "b": ("holds", False)}
    claims(CONSTANT.format("a", "3 < 2"), "first")
    assert audit() == {"a": ("refuted", False), "b": ("holds", True)}
    assert audit("--no-cache") == {"a": ("refuted", False), "b": ("holds", False)}


@pytest.mark.parametrize(
    "value",
    [
        "from .helper import VALUE; return VALUE",
        "from . import helper; return helper.VALUE",
        "import importlib; return importlib.import_module('.helper', __package__).VALUE",
        "import outside; return outside.VALUE",
        "return 'True' in open('data.txt').read()",
        "import runpy; return runpy.run_path('outside.py')['VALUE']",
        "import importlib; return importlib.import_module('out' + 'side').VALUE",
        "return eval('__imp' + 'ort__')(__package__).helper.VALUE",
    ],
)
def test_editing_what_a_check_uses_invalidates_it(audit, claims, tmp_path, value):
    claims(f"def value(): {value}\n" + CONSTANT.format("a", "value()"))
    seen = []
    for truth in (True, True, False):
        for name in ("claims/helper.py", "outside.py", "data.txt"):
            (tmp_path / name).write_text(f"VALUE = {truth}")
        seen.append(audit(env={"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])})["a"])
    assert seen == [("holds", False), ("holds", True), ("refuted", False)]


def test_a_package_leads_to_its_modules(audit, claims, tmp_path):
    claims("from . import models\n" + CONSTANT.format("a", "models.helper.VALUE"))
    claims("", "__init__", "claims/models")
    for truth, verdict in ((True, "holds"), (False, "refuted")):
        claims(f"VALUE = {truth}", "helper", "claims/models")
        assert audit() == {"a": (verdict, False)}


BESIDE = "from pathlib import Path\nHERE = Path(__file__).parent\n"


@pytest.mark.parametrize("listing", ["HERE.glob('*')", "HERE.iterdir()"])
def test_a_new_file_in_a_listed_folder_invalidates_it(audit, claims, tmp_path, listing):
    claims(BESIDE + CONSTANT.format("a", f"HERE / 'new.txt' not in list({listing})"))
    assert [audit()["a"], audit()["a"]] == [("holds", False), ("holds", True)]
    (tmp_path / "claims/new.txt").touch()
    assert audit()["a"] == ("refuted", False)


def test_a_copy_of_the_claims_reads_its_own_data(audit, claims, tmp_path):
    claims(BESIDE + CONSTANT.format("a", "(HERE / 'data.txt').read_text() == 'good'"))
    (tmp_path / "claims/data.txt").write_text("good")
    assert audit()["a"] == ("holds", False)
    shutil.copytree(tmp_path / "claims", tmp_path / "copy")
    (tmp_path / "copy/data.txt").write_text("bad")
    assert audit("--proofs", tmp_path / "copy")["a"] == ("refuted", False)


def test_data_is_tracked_when_its_path_starts_like_the_cache(audit, claims, tmp_path):
    claims(BESIDE + CONSTANT.format("a", "(HERE / 'data.txt').read_text() == 'good'"))
    for text, verdict in (("good", "holds"), ("bad", "refuted")):
        (tmp_path / "claims/data.txt").write_text(text)
        assert audit(env={"FSRCHECK_CACHE": str(tmp_path / "c")})["a"] == (verdict, False)


def test_editing_a_construction_invalidates_only_what_uses_it(fsrcheck, tmp_path):
    for name in ("fsrcheck", "proofs"):
        shutil.copytree(ROOT / name, tmp_path / name)
    words = ("audit", "lemma-15.cases", "lemma-6", "--profile", "quick", "--json")
    assert fsrcheck(*words).code == 0
    construction = tmp_path / "fsrcheck/reductions/algorithm2.py"
    construction.write_text(construction.read_text().replace("~at_ones & at_zeros", "~at_ones & ~at_zeros"))
    claims = fsrcheck(*words).claims
    assert claims["lemma-15.cases"]["verdict"] == "refuted"
    assert all(check["cached"] for check in claims["lemma-6"]["checks"])


def test_another_seed_draws_again(audit, claims):
    claims("Claim('a', '').by_hypothesis()(lambda draw: Obligation(show=draw.word(3) < 8))")
    assert [audit("--seed", seed)["a"][1] for seed in (1, 2, 1)] == [False, False, True]


def test_an_error_or_timeout_is_never_kept(audit, claims):
    claims("import time\n" + CONSTANT.format("a", "1 / 0") + "\n" + CONSTANT.format("b", "time.sleep(60)"))
    audit("--timeout", 0.3)
    assert not list(Path(os.environ["FSRCHECK_CACHE"]).rglob("checks/*"))


@pytest.mark.parametrize(
    "damage", [lambda b: b[:-9], lambda b: b"\xff\0", lambda b: b.replace(b'"refuted"', b'"holds"')]
)
def test_a_damaged_entry_is_ignored(audit, claims, damage):
    claims(CONSTANT.format("a", False))
    audit()
    (entry,) = Path(os.environ["FSRCHECK_CACHE"]).rglob("checks/*")
    entry.write_bytes(damage(entry.read_bytes()))
    assert audit() == {"a": ("refuted", False)}


def test_a_cache_that_cannot_be_written_is_no_failure(audit, claims, tmp_path):
    folder = claims(CONSTANT.format("a", True))
    assert audit(env={"FSRCHECK_CACHE": str(folder / "mine.py")}) == {"a": ("holds", False)}


def test_certificates_and_ci_bypass_it(audit, claims, tmp_path):
    claims(CONSTANT.format("a", True))
    default = {"FSRCHECK_CACHE": "", "CI": "", "XDG_CACHE_HOME": str(tmp_path), "HOME": str(tmp_path)}
    assert [audit(env=default)["a"][1] for _ in range(2)] == [False, True]
    assert audit("--certificates", "smt", env=default) == audit(env=default | {"CI": "true"}) == {"a": ("holds", False)}


def test_two_audits_share_one(audit, claims):
    folder = claims("Claim('a', '').by_enumeration(n=Sizes(quick=range(200)))(lambda n: Obligation(show=True))")
    command = [sys.executable, "-m", "fsrcheck", "audit", "--proofs", folder, "--json"]
    both = [subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) for _ in range(2)]
    assert [json.loads(run.communicate()[0])["claims"][0]["verdict"] for run in both] == ["holds", "holds"]
    assert len(list(Path(os.environ["FSRCHECK_CACHE"]).rglob("checks/*"))) == 200
    assert audit() == {"a": ("holds", True)}


def test_an_interrupted_audit_resumes(audit, claims, fsrcheck):
    folder = claims("""
    import os, pathlib, signal, time

    Claim("a", "").by_enumeration()(lambda: Obligation(show=True))

    @Claim("b", "").by_enumeration()
    def interrupts():
        if "INTERRUPT" in os.environ:
            while not list(pathlib.Path(os.environ["FSRCHECK_CACHE"]).glob("checks/[0-9a-f]*")):
                time.sleep(0.01)
            os.kill(os.getppid(), signal.SIGTERM)
            time.sleep(60)
        return Obligation(show=True)
    """)
    assert fsrcheck("audit", "--proofs", folder, "--jobs", 2, env={"INTERRUPT": "1"}).code == 130
    assert audit() == {"a": ("holds", True), "b": ("holds", False)}
