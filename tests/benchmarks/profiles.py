"""The audit's profiles, the checks of the checker, and the commands that must feel instant."""

import os
import re
import shutil
import tempfile
from pathlib import Path

from measure import fsrcheck, heading, row, show

from fsrcheck.paths import paper_folder


def without_lean():
    folders = [folder for folder in os.get_exec_path() if not shutil.which("lean", path=folder)]
    return {"PATH": os.pathsep.join(folders)}


def audit():
    heading()
    show("`--help`", fsrcheck("--help"), seconds=0.5)
    show("`list`", fsrcheck("list"), seconds=0.5)
    show("quick", fsrcheck("audit", "--profile", "quick"), seconds=20)
    show("standard, without Lean", fsrcheck("audit", env=without_lean()), seconds=60, gibibytes=2)
    with tempfile.TemporaryDirectory() as cache:
        cold = fsrcheck("audit", cache=cache)
        if shutil.which("lean"):
            show("standard, with Lean", cold, seconds=480, gibibytes=3)
        else:
            row("standard, with Lean", "not measured: Lean is not on PATH", "", "")
        show("standard again, from the cache", fsrcheck("audit", cache=cache), seconds=3)
        if shutil.which("lean"):
            _after_an_edit(cache)


def _after_an_edit(cache):
    """A copy of the claims is audited whole, and then one proof is written another way."""
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(paper_folder(), Path(folder, "proofs"), ignore=shutil.ignore_patterns(".lake"))
        fsrcheck("audit", "--proofs", copy, cache=cache)
        for number in (5, 11, 22):
            source = copy / f"lean/FSR/Lemma{number:02}.lean"
            before = source.read_text()
            edited, edits = re.subn(r"(?ms)(^theorem lemma_.*?:=)", r"\1 id <|", before, count=1)
            assert edits
            source.write_text(edited)
            run = fsrcheck("audit", f"lemma-{number}", "--proofs", copy, cache=cache)
            show(f"`audit lemma-{number}`, after an edit of its Lean proof", run, seconds=30)
            source.write_text(before)
            fsrcheck("audit", f"lemma-{number}", "--proofs", copy, cache=cache)


def deep():
    heading()
    case = f"deep, {'with' if shutil.which('lean') else 'without'} Lean"
    show(case, fsrcheck("audit", "--profile", "deep"), seconds=1800, gibibytes=8)


def mutants():
    heading()
    show("`mutate`", fsrcheck("mutate"), seconds=300)


def certificates():
    heading("profile", "files", "checked", "`unsat` checked", "with a complete proof", "time", "target")
    for profile, target in [("quick", "all checked"), ("standard", "90% checked")]:
        with tempfile.TemporaryDirectory() as folder:
            fsrcheck("audit", "--profile", profile, "--certificates", folder, env=without_lean())
            run = fsrcheck("recheck", folder, "--json", codes=(0, 3))
        unsatisfiable = sum(file["answer"] == "unsat" for file in run.json["agreed"])
        row(profile, run.json["total"], run.json["checked"], unsatisfiable, run.json["proved"], run.time, target)
