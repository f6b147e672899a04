"""A Lean project, built once for all the checks of an audit."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypedDict

from filelock import FileLock

from fsrcheck.engines.lean.project import FOLDER, LeanError, Project

_MARK = "fsrcheck "
_ERROR = re.compile(r"^(?:error: )?(?P<file>\S+\.lean):(?P<line>\d+):\d+: (?!warning|info)(?:error\S*: )?(?P<cause>.*)")


class Workspace(TypedDict):
    folder: str
    run: str
    """Tells one audit from another."""


class Theorem(TypedDict):
    statement: str
    axioms: list[str]


class Build(TypedDict):
    key: str
    run: str
    version: str
    theorems: dict[str, Theorem]
    failure: str


@dataclass(frozen=True)
class Development:
    """What a comparison with Lean is given."""

    _project: Project
    _folder: Path

    def evaluate(self, expressions: Sequence[str], *, preamble: str = "") -> list[Any]:
        """The values of numbers, truth values, and lists of these. Every module is imported."""
        commands = [f'#eval IO.println ("{_MARK}" ++ toString ({expression}))' for expression in expressions]
        values = self._run("\n".join([preamble, *commands]))
        if Project.beside(self._folder.parent).files != self._project.files:
            raise LeanError("another audit has meanwhile built other Lean sources in the same cache")
        if len(values) != len(expressions):
            raise LeanError(f"Lean gave {len(values)} values for {len(expressions)} expressions")
        return values

    def _run(self, script: str, imports: Sequence[str] = (), variables: Mapping[str, str] = {}) -> list[Any]:
        header = "".join(f"import {module}\n" for module in (*imports, *self._project.modules))
        output = _lake(self._folder, ["env", "lean", "--stdin"], header + script, variables)
        return [json.loads(line.removeprefix(_MARK)) for line in output.splitlines() if line.startswith(_MARK)]


def built(claims: Path, theorems: Sequence[str], workspace: Workspace) -> tuple[Development, Build]:
    """The first check to arrive builds, and asks about all the ``theorems``. The others wait, and read its record."""
    project = _project(claims, workspace["run"])
    home = Path(workspace["folder"]) / hashlib.sha256(bytes(claims)).hexdigest()[:16]
    development = Development(project, home / FOLDER)
    key = hashlib.sha256(repr((project.digest, theorems)).encode()).hexdigest()
    with FileLock(home.with_suffix(".lock")):
        build = _recorded(home)
        if not build or build["key"] != key or (build["failure"] and build["run"] != workspace["run"]):
            build = Build(key=key, run=workspace["run"], version=project.require_lean(), theorems={}, failure="")
            (home / "build.json").unlink(missing_ok=True)
            try:
                build["theorems"] = _build(project, development, theorems)
            except LeanError as error:
                build["failure"] = str(error)
            text = json.dumps(build)
            (home / "build.json").write_text(f"{_seal(home, text)}\n{text}", encoding="ascii")
    if build["failure"]:
        raise LeanError(build["failure"])
    return development, build


@cache
def private_workspace() -> Workspace:
    """For checks that run outside an audit. It goes with the process."""
    _kept.append(tempfile.TemporaryDirectory(prefix="fsrcheck-lean-"))
    return {"folder": _kept[-1].name, "run": _kept[-1].name}


_kept: list["tempfile.TemporaryDirectory[str]"] = []


@cache
def _project(claims: Path, run: str) -> Project:
    return Project.beside(claims)


def _seal(home: Path, text: str) -> str:
    """Of a record, and of the compiled files that it describes."""
    compiled = [(path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in sorted(home.rglob("*.olean"))]
    return hashlib.sha256(repr((text, compiled)).encode()).hexdigest()


def _recorded(home: Path) -> Build | None:
    """A damaged record is no record."""
    with suppress(OSError, ValueError):
        seal, text = (home / "build.json").read_text(encoding="ascii").split("\n")
        if seal == _seal(home, text):
            build: Build = json.loads(text)
            return build
    return None


def _build(project: Project, development: Development, theorems: Sequence[str]) -> dict[str, Theorem]:
    folder = development._folder
    was_built = (folder / ".lake").exists()
    project.copy_to(folder)
    try:
        _lake(folder, ["build", *(f"+{module}" for module in project.modules)])
        script = Path(__file__).with_name("Inspect.lean").read_text(encoding="utf-8")
        found = development._run(script, ["Lean"], {"FSRCHECK_THEOREMS": "\n".join(theorems)})
    except LeanError as error:
        if not was_built or (str(error).startswith(f"{FOLDER}/") and ".olean" not in str(error)):
            raise
        # No source is at fault, so what an earlier build left may be.
        shutil.rmtree(folder)
        return _build(project, development, theorems)
    return {entry["name"]: entry for entry in found}


def _lake(folder: Path, arguments: Sequence[str], script: str = "", variables: Mapping[str, str] = {}) -> str:
    process = subprocess.run(
        ["lake", *arguments],
        cwd=folder,
        input=script,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        env={**os.environ, **variables},
    )
    if process.returncode == 0:
        return process.stdout
    errors = [line for line in process.stdout.splitlines() if re.match(r"error|\S+: error", line)]
    if place := next(filter(None, map(_ERROR.match, errors)), None):
        raise LeanError(f"{FOLDER}/{place['file']}, line {place['line']}: {place['cause']}")
    raise LeanError(f"Lean failed: {errors[0] if errors else f'exit code {process.returncode}'}")
