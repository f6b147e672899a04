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
from fsrcheck.paths import cache_folder

_VERSION = re.compile(r"(?P<release>(?P<series>\d+\.\d+)\.\d+)\S*?(?=,|\s|$)")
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


@dataclass(frozen=True)
class Pin:
    """What ``lean-toolchain`` asks for. Any release of its series will do."""

    text: str
    release: str
    """Such as 4.33.0."""
    series: str
    """Such as 4.33."""

    @classmethod
    def parse(cls, text: str) -> "Pin":
        if not (found := _VERSION.search(text)):
            raise LeanError("lean/lean-toolchain must name a version, as in leanprover/lean4:v4.33.0")
        return cls(text, found["release"], found["series"])

    @property
    def fetched(self) -> Path:
        """Where ``audit --fetch-lean`` puts it. The folder appears only when it is complete."""
        return cache_folder() / "toolchains" / f"lean-{self.series}"

    @property
    def by_elan(self) -> str:
        return f"`elan toolchain install {self.text}`"


def find_toolchain(pin_text: str) -> Toolchain:
    """The pinned version up to its last number. ``pin_text`` is the text of ``lean-toolchain``."""
    pin = Pin.parse(pin_text)
    obstacle = ""
    for place, lean in _candidates(pin):
        found = _VERSION.search(_ask(lean, "--version"))
        if not found or found["series"] != pin.series:
            obstacle = obstacle or f"The Lean {place} {f'is {found[0]}' if found else 'does not run'}. "
            continue
        programs = Path(_ask(lean, "--print-prefix").strip(), "bin")
        if not (lacking := [name for name in _PROGRAMS if not shutil.which(name, path=programs)]):
            return Toolchain(programs, found[0])
        obstacle = f"The Lean {place} has no {lacking[0]}. "
    raise LeanMissing(
        f"{obstacle}Add `--fetch-lean` to the audit, and it installs Lean {pin.series}. Or install that with "
        f"{pin.by_elan} or `micromamba install -c conda-forge lean4={pin.series}`, and put it on PATH."
    )


def _candidates(pin: Pin) -> Iterator[tuple[str, str]]:
    """Each Lean, after words for its place: the one on PATH, those that elan has installed, and the fetched one.

    The one on PATH is left out if it is elan's proxy.
    """
    folders = []
    if lean := shutil.which("lean"):
        if not shutil.which("elan", path=Path(lean).resolve().parent):
            yield "on PATH", lean
        toolchains = Path(os.environ.get("ELAN_HOME") or Path("~/.elan").expanduser(), "toolchains")
        folders += [("from elan", folder) for folder in sorted(toolchains.glob(f"*{pin.series}.*/bin"), reverse=True)]
    # On Windows, a conda package has its programs in the second folder.
    folders += [("in the cache", pin.fetched / name) for name in ("bin", "Library/bin")]
    for place, folder in folders:
        if lean := shutil.which("lean", path=folder):
            yield place, lean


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
