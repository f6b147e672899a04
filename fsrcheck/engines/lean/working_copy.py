"""The copy of a project in which Lean's programs run.

Projects with the same settings share a copy, so whoever holds it first brings its sources up to date.
"""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import Any

from filelock import FileLock

from fsrcheck.digests import digest, file_digest
from fsrcheck.engines.lean.errors import LeanError, LeanTimeout
from fsrcheck.engines.lean.project import FOLDER, Project
from fsrcheck.execution import clock

_MESSAGE = re.compile(r"^(?=(?:error|warning|info|trace): )", re.M)
_PLACE = re.compile(r"^(?:\./)*(\S+\.lean)(?::(\d+):\d+)?: ")


class WorkingCopy:
    def __init__(self, project: Project, workspace: Path, run: str, seconds: float | None) -> None:
        """``seconds`` is the time that each module may take."""
        self.project = project
        self.seconds = seconds
        self.home = workspace / digest(*map(project.files.get, ("lakefile.toml", "lakefile.lean")))[:16]
        self._surroundings = project.surroundings + ("" if project.pinned else run)
        # A local dependency keeps its place beside the project.
        depth = max(PurePosixPath(name).parts.count("..") for name in project.files)
        self.folder = self.home.joinpath("sources", *project.folder.parts[1:][-depth - 1 :])

    @contextmanager
    def held(self) -> Iterator[None]:
        """The other methods need this. Waiting for another check does not count against this one's time."""
        lock = FileLock(self.home.with_suffix(".lock"))
        with clock.paused():
            lock.acquire()
        try:
            yield
        finally:
            lock.release()

    def update_sources(self) -> None:
        """What was built from earlier sources stays, and Lake rebuilds what has changed.

        Lake overlooks a deleted module, a changed data file and a damaged product. Those are seen to here.
        """
        state: dict[str, Any] = {}
        with suppress(OSError, ValueError):
            state = json.loads((self.home / "state.json").read_bytes())
        files = {name: content for name, content in self.project.files.items() if not Path(name).is_absolute()}
        if state.get("surroundings") != self._surroundings or not files.keys() >= set(state["files"]):
            self._clear()
        else:
            for name, sealed in state["products"].items():
                if (product := self.home / name).exists() and file_digest(product) != sealed:
                    for part in product.parent.glob(f"{product.name.split('.')[0]}.*"):
                        part.unlink()
        for name, content in files.items():
            target = Path(os.path.normpath(self.folder / name))
            if not target.is_file() or target.read_bytes() != content:
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(content)
        self.seal(products=False)

    def seal(self, *, products: bool = True) -> None:
        compiled = (self.folder / ".lake" / "build").rglob("*.olean") if products else ()
        state = {
            "surroundings": self._surroundings,
            "files": [name for name in self.project.files if not Path(name).is_absolute()],
            "products": {str(path.relative_to(self.home)): file_digest(path) for path in compiled},
        }
        (self.home / "state.json").write_text(json.dumps(state), encoding="ascii")

    @cached_property
    def search_path(self) -> list[Path]:
        """The folders of the compiled modules of the project and its dependencies."""
        code, output = self.call("lake", ["env"], seconds=self.seconds)
        if code or not (found := re.search(r"^LEAN_PATH=(.*)$", output, re.M)):
            raise LeanError(f"Lean failed: {errors(output) or f'exit code {code}'}")
        core = (self.project.toolchain.programs.parent / "lib" / "lean").resolve()
        return [path for name in found[1].split(os.pathsep) if (path := (self.folder / name).resolve()) != core]

    def call(
        self,
        program: str,
        arguments: Sequence[str],
        script: str = "",
        search_path: Iterable[Path] = (),
        variables: Mapping[str, str] = {},
        seconds: float | None = None,
    ) -> tuple[int, str]:
        toolchain = self.project.toolchain
        modules = {"LEAN_PATH": os.pathsep.join(map(str, search_path))} if search_path else {}
        try:
            process = subprocess.run(
                [toolchain.program(program), *arguments],
                cwd=self.folder,
                env={**toolchain.environment(), **modules, **variables},
                input=script,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
                timeout=seconds and min(seconds, 1e6),
            )
        except subprocess.TimeoutExpired as error:
            raise LeanTimeout(f"{program} was stopped after {seconds:g} s") from error
        return process.returncode, process.stdout

    def _clear(self) -> None:
        """The dependencies that Lake has fetched are kept: it checks out the revisions that the manifest names."""
        fetched, aside = self.folder / ".lake" / "packages", self.home / "packages"
        shutil.rmtree(aside, ignore_errors=True)
        if self.project.pinned and fetched.is_dir():
            fetched.rename(aside)
        shutil.rmtree(self.home / "sources", ignore_errors=True)
        fetched.parent.mkdir(parents=True, exist_ok=True)
        if aside.is_dir():
            aside.rename(fetched)


def quoted(module: str) -> str:
    return ".".join(f"«{part}»" for part in module.split("."))


def errors(log: str) -> str:
    """Each error of a log in full, with its file and line."""

    def place(found: re.Match[str]) -> str:
        return f"{FOLDER}/{found[1]}{f', line {found[2]}' if found[2] else ''}: "

    errors = [text.removeprefix("error: ").strip() for text in _MESSAGE.split(log) if text.startswith("error: ")]
    causes = [text for text in errors if not text.startswith(("Lean exited with code 1", "build failed"))]
    return "\n".join(_PLACE.sub(place, text) for text in causes or errors)
