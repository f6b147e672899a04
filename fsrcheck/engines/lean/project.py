"""A Lake project beside a folder of claims, and the Lean that is to build it."""

import hashlib
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

FOLDER = "lean"
_PIN = "lean-toolchain"
_SETTINGS = (_PIN, "lakefile.toml", "lakefile.lean")
_VERSION = re.compile(r"(\d+\.\d+)\.\d+\S*?(?=,|\s|$)")


class LeanError(Exception):
    """Lean could not do what was asked. The message is one line."""


class LeanMissing(Exception):
    """No suitable Lean is installed. The message says how to get one."""


@dataclass(frozen=True)
class Project:
    """The sources as they were read, so that an edit during an audit cannot mix two versions."""

    folder: Path
    files: dict[str, bytes]

    @classmethod
    def beside(cls, claims: Path) -> "Project":
        folder = claims / FOLDER
        paths = {path.relative_to(folder) for path in [*folder.rglob("*.lean"), *map(folder.joinpath, _SETTINGS)]}
        visible = sorted(path for path in paths if not any(part.startswith(".") for part in path.parts))
        return cls(folder, {p.as_posix(): (folder / p).read_bytes() for p in visible if (folder / p).is_file()})

    @property
    def modules(self) -> list[str]:
        names = [name.removesuffix(".lean").split("/") for name in self.files if name not in _SETTINGS]
        return [".".join(f"«{part}»" for part in parts) for parts in names]

    @property
    def digest(self) -> str:
        """Of the sources, and of the Lean that is installed, without running it."""
        lean = shutil.which("lean")
        installed = (lean, Path(lean).stat().st_size, Path(lean).stat().st_mtime_ns) if lean else None
        inspection = Path(__file__).with_name("Inspect.lean").read_bytes()
        return hashlib.sha256(repr((self.files, installed, inspection)).encode()).hexdigest()

    def require_lean(self) -> str:
        """The version that is on PATH, which must be the pinned one up to its last number."""
        pin = self.files.get(_PIN, b"").decode(errors="replace").strip()
        if not (wanted := _VERSION.search(pin)):
            raise LeanError(f"{FOLDER}/{_PIN} must name a version, as in leanprover/lean4:v4.33.0")
        advice = (
            f"Install Lean with `elan toolchain install {pin}` or `micromamba install -c conda-forge "
            f"lean4={wanted[1]}`, and put it on PATH."
        )
        if not (shutil.which("lean") and shutil.which("lake")):
            raise LeanMissing(advice)
        # In this folder, elan chooses the pinned version.
        said = subprocess.run(["lean", "--version"], cwd=self.folder, capture_output=True, text=True, errors="replace")
        found = _VERSION.search(said.stdout)
        if not found or found[1] != wanted[1]:
            raise LeanMissing(f"The Lean on PATH {f'is {found[0]}' if found else 'does not run'}. {advice}")
        return found[0]

    def copy_to(self, target: Path) -> None:
        """What was built from an earlier copy stays, and Lake rebuilds what has changed."""
        for stale in Project.beside(target.parent).files.keys() - self.files.keys():
            (target / stale).unlink()
            shutil.rmtree(target / ".lake", ignore_errors=True)
        for name, content in self.files.items():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            (target / name).write_bytes(content)
