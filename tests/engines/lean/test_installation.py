"""Finding Lean, and a project's dependencies."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from fsrcheck.engines.lean import syntax
from fsrcheck.engines.lean.errors import LeanMissing
from fsrcheck.engines.lean.toolchain import find_toolchain

PIN = "leanprover/lean4:v4.33.0"
USES_BOUND = "import Other\ntheorem large : 1 < bound := by decide"


def program(path, body):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


def dependency(folder, bound):
    folder.mkdir(exist_ok=True)
    (folder / "lakefile.toml").write_text('name = "other"\n[[lean_lib]]\nname = "Other"\n')
    (folder / "Other.lean").write_text(f"def bound := {bound}")


@pytest.mark.parametrize("version", [None, "Lean (version 4.9.0, x86_64)", ""])
def test_a_missing_or_other_lean_is_explained(fsrcheck, proved_by, tmp_path, version):
    for name in ("lean", "lake") if version is not None else ():
        program(tmp_path / name, f"echo '{version}'")
    run = fsrcheck("audit", "--proofs", proved_by("fact"), env={"PATH": str(tmp_path), "ELAN_HOME": str(tmp_path)})
    assert run.code == 3
    assert all(words in " ".join(run.out.split()) for words in ("Without Lean", "elan", "conda-forge"))


def test_elan_is_never_run_and_its_installed_toolchain_is_used(lean, tmp_path, monkeypatch):
    real = find_toolchain(PIN)
    for name in ("elan", "lean", "lake"):
        program(tmp_path / "bin" / name, f"echo downloading > {tmp_path}/log")
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("ELAN_HOME", str(tmp_path))
    with pytest.raises(LeanMissing, match="elan toolchain install"):
        find_toolchain(PIN)
    (tmp_path / "toolchains").mkdir()
    (tmp_path / "toolchains/leanprover--lean4---v4.33.0").symlink_to(real.programs.parent)
    assert Path(find_toolchain(PIN).program("lake")).samefile(real.program("lake"))
    assert not (tmp_path / "log").exists()


def test_an_edit_of_a_local_dependency_is_seen(lean, fsrcheck, proved_by, tmp_path):
    folder = proved_by("large", lakefile='[[require]]\nname = "other"\npath = "../../other"\n', Large=USES_BOUND)
    for bound, verdict in [(2, "holds"), (1, "unknown")]:
        dependency(tmp_path / "other", bound)
        assert fsrcheck("audit", "--proofs", folder, "--json").claims["large"]["verdict"] == verdict


def test_the_manifest_chooses_the_revision_and_without_one_nothing_is_kept(lean, needs, fsrcheck, proved_by, tmp_path):
    needs(shutil.which("git"), "git")
    other = tmp_path / "other"

    def git(*words):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        return subprocess.run(["git", *identity, *words], cwd=other, check=True, capture_output=True, text=True).stdout

    def commit(bound):
        dependency(other, bound)
        git("init", "-b", "main"), git("add", "."), git("commit", "-m", "Set the bound")
        return git("rev-parse", "HEAD").strip()

    def verdict():
        return fsrcheck("audit", "--proofs", folder, "--json").claims["large"]["verdict"]

    requirement = f'[[require]]\nname = "other"\ngit = "{other.as_uri()}"\nrev = "main"\n'
    folder = proved_by("large", lakefile=requirement, Large=USES_BOUND)
    first = commit(2)
    assert verdict() == "holds"
    commit(1)
    assert verdict() == "unknown"
    package = {"name": "other", "type": "git", "url": other.as_uri(), "rev": first, "inputRev": "main"}
    manifest = {"version": "1.1.0", "name": "mine", "packages": [package | {"inherited": False}]}
    (folder / "lean/lake-manifest.json").write_text(json.dumps(manifest))
    assert verdict() == "holds"


def test_theorems_are_found_under_their_full_names():
    code = syntax.without_comments("""
        namespace A.B
        /- theorem hidden /- nested -/ theorem too -/
        section Part
        @[simp] protected theorem «c».d (n : Nat) : n = n := rfl -- theorem remark
        end Part
        theorem _root_.e : "--" = "--" := rfl
        end B
        theorem
          f.{u} : True := trivial
        end A
    """)
    assert list(syntax.theorems(code)) == [("A", "B", "c", "d"), ("e",), ("A", "f")]
