import re
import shutil
from pathlib import Path

import pytest

from fsrcheck.audit.loading import paper_folder
from fsrcheck.engines.lean.project import Project

LEAN = """
def double (n : Nat) : Nat := n + n
/-- Doubles are even. -/
theorem even (n : Nat) : double n % 2 = 0 := by unfold double; omega
theorem unfinished : 1 = 2 := sorry
theorem indirect : 2 = 1 := unfinished.symm
axiom wish : 1 = 2
theorem wished : 1 = 2 := wish
theorem compiled : 10 * 10 = 100 := by native_decide
"""
EVEN = """
    even = Claim("even", "Doubles are even.")
    even.by_lean("even")

    @even.by_enumeration()
    def small():
        return Obligation(show=2 * 3 % 2 == 0)
"""
COMPARED = """
    @even.against_lean("three numbers")
    def same_doubles(lean):
        for n, double in enumerate(lean.evaluate([f"double {n}" for n in range(3)])):
            yield Obligation(show=double == %s, n=n)
"""


@pytest.fixture
def lean(needs):
    needs(shutil.which("lean"), "Lean")


@pytest.fixture
def project(claims):
    def write(source):
        folder = claims(source)
        (folder / "lean").mkdir(exist_ok=True)
        shutil.copy(paper_folder() / "lean/lean-toolchain", folder / "lean")
        (folder / "lean/lakefile.toml").write_text('name = "mine"\n[[lean_lib]]\nname = "Mine"\n')
        (folder / "lean/Mine.lean").write_text(LEAN)
        return folder

    return write


def lean_check(run, claim="even"):
    return next(check for check in run.claims[claim]["checks"] if check["method"] == "lean")


def test_only_a_complete_proof_from_the_standard_axioms_counts(lean, fsrcheck, project):
    faults = {
        "unfinished": "rests on a sorry",
        "indirect": "rests on a sorry",
        "wished": "rests on the axiom wish",
        "compiled": "rests on the axiom",
        "absent": "has no theorem absent",
        "double": "has no theorem double",
        "wish": "has no theorem wish",
    }
    others = "".join(f"    Claim('{name}', 'It holds.').by_lean('{name}')\n" for name in faults)
    others += "    Claim('part', 'It holds.').by_lean('even', whole=False)\n"
    run = fsrcheck("audit", "--proofs", project(EVEN + others), "--json", "--no-cache")
    assert run.code == 1
    assert run.claims["even"]["strength"] == "all-sizes"
    assert lean_check(run)["source"] == "/-- Doubles are even. -/\ntheorem even (n : Nat) : double n % 2 = 0"
    assert run.json["versions"]["lean"].startswith("4.")
    assert run.claims["part"]["verdict"] == "unknown"
    for name, fault in faults.items():
        assert run.claims[name]["verdict"] == "unknown"
        assert fault in lean_check(run, name)["detail"]


def test_an_edit_is_built_again_and_a_repeat_is_not(lean, fsrcheck, project):
    folder = project(EVEN)
    assert not lean_check(fsrcheck("audit", "--proofs", folder, "--json", "--out", "old"))["cached"]
    assert lean_check(fsrcheck("audit", "--proofs", folder, "--json"))["cached"]

    (folder / "lean/Mine.lean").write_text("theorem even : True := trivial")
    weakened = fsrcheck("audit", "--proofs", folder, "--json", "--baseline", "old/results.json")
    assert [change["why"] for change in weakened.json["diff"]["regressions"]] == [
        "the statement of the lean check even changed"
    ]

    (folder / "lean/Mine.lean").write_text("\ntheorem even : False := trivial")
    broken = fsrcheck("audit", "--proofs", folder, "--json")
    assert (broken.code, broken.claims["even"]["strength"]) == (1, "bounded")
    assert lean_check(broken)["detail"].startswith("lean/Mine.lean, line 2: ")
    assert sorted(path.name for path in (folder / "lean").iterdir()) == ["Mine.lean", "lakefile.toml", "lean-toolchain"]


def test_a_damaged_build_is_made_again(lean, fsrcheck, project, tmp_path):
    variables = {"FSRCHECK_CACHE": str(tmp_path / "cache")}
    assert fsrcheck("audit", "--proofs", project(EVEN), env=variables).code == 0
    for path in (tmp_path / "cache").rglob("*.olean"):
        path.unlink()
        path.write_text("damaged")
    assert fsrcheck("audit", "--proofs", project(EVEN + COMPARED % "2 * n"), env=variables).code == 0


def test_a_theorem_about_other_definitions_does_not_count(lean, fsrcheck, project):
    run = fsrcheck("audit", "--proofs", project(EVEN + COMPARED % "n * n"), "--json")
    assert (run.code, run.claims["even"]["strength"]) == (1, "bounded")
    assert run.claims["even"]["checks"][-1]["detail"] == """the Lean definitions differ from Python's at {"n": 1}"""


def test_without_lean_the_checks_are_not_run_and_nothing_fails(lean, fsrcheck, project, tmp_path):
    folder = project(EVEN + COMPARED % "2 * n")
    assert fsrcheck("audit", "--proofs", folder, "--out", "old").code == 0
    run = fsrcheck("audit", "--proofs", folder, "--baseline", "old/results.json", "--json", env={"PATH": ""})
    assert (run.code, run.claims["even"]["strength"]) == (0, "bounded")
    assert [change["id"] for change in run.json["diff"]["not_run"]] == ["even"]


@pytest.mark.parametrize("version", [None, "Lean (version 4.9.0, x86_64)", ""])
def test_a_missing_or_other_lean_is_explained(fsrcheck, project, tmp_path, version):
    for name in ("lean", "lake") if version is not None else ():
        (tmp_path / name).write_text(f"#!/bin/sh\necho '{version}'\n")
        (tmp_path / name).chmod(0o755)
    run = fsrcheck("audit", "--proofs", project(EVEN), env={"PATH": str(tmp_path)})
    assert run.code == 0
    assert all(words in " ".join(run.out.split()) for words in ("Without Lean", "elan", "conda-forge"))


def test_the_quick_profile_leaves_lean_out(fsrcheck, project):
    run = fsrcheck("audit", "--proofs", project(EVEN), "--profile", "quick", "--json")
    assert [check["method"] for check in run.claims["even"]["checks"]] == ["enumeration"]


def test_the_papers_definitions_run_as_they_read_and_nothing_bypasses_the_kernel():
    forbidden = re.compile(rb"\b(sorry|axiom|implemented_by|extern|unsafe|csimp|skipKernelTC|import Lean)\b")
    files = Project.beside(paper_folder()).files
    assert "FSR/Statement.lean" in files
    assert [Path(name).name for name, source in files.items() if forbidden.search(source)] == []
