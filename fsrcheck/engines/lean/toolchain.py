"""Finding an installed Lean of the pinned version. Nothing here downloads one, or lets elan do so."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from fsrcheck.engines.lean.errors import LeanError, LeanMissing

_VERSION = re.compile(r"(\d+\.\d+)\.\d+\S*?(?=,|\s|$)")
_PROGRAMS = ("lean", "lake", "leanchecker")


@dataclass(frozen=True)
class Toolchain:
    programs: Path
    """The folder of the programs themselves, and not of links or proxies."""
    version: str

    @property
    def identity(self) -> str:
        """Changes when the installation does."""
        status = Path(self.program("lean")).stat()
        return f"{self.programs} {self.version} {status.st_size} {status.st_mtime_ns}"

    def program(self, name: str) -> str:
        return shutil.which(name, path=self.programs) or name

    def environment(self) -> dict[str, str]:
        """Without the user's settings for Lean and Lake, which could bring in modules that no record knows of."""
        kept = {name: value for name, value in os.environ.items() if not name.startswith(("LEAN", "LAKE", "ELAN"))}
        return kept | {
            "PATH": os.pathsep.join([str(self.programs), *os.get_exec_path()]),
            "LAKE_ARTIFACT_CACHE": "false",
            # Each thread of Lake runs a compiler, and their memory counts against the worker's limit.
            "LEAN_NUM_THREADS": str(min(os.cpu_count() or 1, 4)),
        }


def find_toolchain(pin: str) -> Toolchain:
    """The pinned version up to its last number. ``pin`` is the text of ``lean-toolchain``."""
    if not (wanted := _VERSION.search(pin)):
        raise LeanError("lean/lean-toolchain must name a version, as in leanprover/lean4:v4.33.0")
    obstacle = ""
    for lean in _candidates(wanted[1]):
        found = _VERSION.search(_ask(lean, "--version"))
        if not found or found[1] != wanted[1]:
            obstacle = obstacle or f"The Lean on PATH {f'is {found[0]}' if found else 'does not run'}. "
            continue
        programs = Path(_ask(lean, "--print-prefix").strip(), "bin")
        if not (lacking := [name for name in _PROGRAMS if not shutil.which(name, path=programs)]):
            return Toolchain(programs, found[0])
        obstacle = f"The Lean that is installed has no {lacking[0]}. "
    raise LeanMissing(
        f"{obstacle}Install Lean with `elan toolchain install {pin}` or `micromamba install -c conda-forge "
        f"lean4={wanted[1]}`, and put it on PATH."
    )


def _candidates(version: str) -> Iterator[str]:
    """The Lean on PATH. If that is elan's proxy, the toolchains that elan has installed take its place."""
    if not (lean := shutil.which("lean")):
        return
    if not shutil.which("elan", path=Path(lean).resolve().parent):
        yield lean
    toolchains = Path(os.environ.get("ELAN_HOME") or Path("~/.elan").expanduser(), "toolchains")
    for folder in sorted(toolchains.glob(f"*{version}.*/bin"), reverse=True):
        yield from filter(None, [shutil.which("lean", path=folder)])


def _ask(lean: str, option: str) -> str:
    """In an empty folder and with an empty home, a proxy that was not recognised knows no toolchain to fetch."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("LEAN", "ELAN"))}
    with tempfile.TemporaryDirectory() as empty:
        try:
            said = subprocess.run(
                [lean, option],
                cwd=empty,
                env=inherited | {"ELAN_HOME": empty},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=60,
            )
        except (OSError, subprocess.TimeoutExpired):
            return ""
    return os.fsdecode(said.stdout)
