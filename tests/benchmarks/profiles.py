"""The audit's profiles, the checks of the checker, and the commands that must feel instant."""

import os
import shutil
import tempfile

from measure import fsrcheck, heading, row, show


def without_lean():
    folders = [folder for folder in os.get_exec_path() if not shutil.which("lean", path=folder)]
    return {"PATH": os.pathsep.join(folders)}


def audit():
    heading()
    show("`--help`", fsrcheck("--help"), seconds=0.5)
    show("`list`", fsrcheck("list"), seconds=0.5)
    show("quick", fsrcheck("audit", "--profile", "quick"), seconds=20)
    show("standard, without Lean", standard := fsrcheck("audit", env=without_lean()), seconds=60, gibibytes=2)
    with tempfile.TemporaryDirectory() as cache:
        cold = fsrcheck("audit", cache=cache)
        if shutil.which("lean"):
            show("standard, with Lean", cold, seconds=round(standard.seconds) + 180)
        else:
            row("standard, with Lean", "not measured: Lean is not on PATH", "", "")
        show("standard again, from the cache", fsrcheck("audit", cache=cache), seconds=3)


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
