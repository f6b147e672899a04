"""A Lake project beside a folder of claims: its files, those of its dependencies, and what each module imports."""

import json
import os
import re
import secrets
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath

from fsrcheck.digests import digest, sha256
from fsrcheck.engines.lean import syntax
from fsrcheck.engines.lean.errors import LeanError, LeanMissing
from fsrcheck.engines.lean.toolchain import Toolchain, find_toolchain
from fsrcheck.files import visible_files
from fsrcheck.graphs import reachable

FOLDER = "lean"
MANIFEST = "lake-manifest.json"
_PIN = "lean-toolchain"
_LAKEFILES = ("lakefile.toml", "lakefile.lean")
_REQUIREMENT = re.compile(r"\brequire\b")
_LOCAL_REQUIREMENT = re.compile(r"""(?:\bpath\s*=|\bfrom)\s*((?:["'][^"'\n]*["']\s*/?\s*)+)""")


@dataclass(frozen=True)
class Project:
    """The files as they were read, so that an edit during an audit cannot mix two versions."""

    folder: Path
    files: dict[str, bytes]
    """By their path from the folder. Those of a local dependency may lie outside it."""
    pinned: bool
    """Whether the files decide what is built. They don't if Lake has to fetch a dependency without a manifest."""

    @classmethod
    def beside(cls, claims: Path) -> "Project":
        folder = claims / FOLDER
        files: dict[str, bytes] = {}
        packages, pinned = [""], True
        for package in packages:
            own = {name: path.read_bytes() for name, path in visible_files(folder / package)}
            files |= {_joined(package, name): content for name, content in own.items()}
            local, has_remote = _requirements(own)
            pinned &= not has_remote or MANIFEST in files
            packages += [path for name in local if (path := _joined(package, name)) not in packages]
        return cls(folder, dict(sorted(files.items())), pinned)

    @cached_property
    def modules(self) -> dict[str, str]:
        """The file of each of the project's own modules, by the module's name."""
        paths = [PurePosixPath(name) for name in self.files]
        dependencies = {path.parent for path in paths if path.name in _LAKEFILES} - {PurePosixPath()}
        return {
            ".".join(path.with_suffix("").parts): str(path)
            for path in paths
            if path.suffix == ".lean" and path.name not in _LAKEFILES and dependencies.isdisjoint(path.parents)
        }

    @property
    def pin(self) -> str:
        """The text of ``lean-toolchain``."""
        return self.files.get(_PIN, b"").decode(errors="replace").strip()

    @cached_property
    def toolchain(self) -> Toolchain:
        return find_toolchain(self.pin)

    @property
    def digest(self) -> str:
        """Of the sources, the dependencies, and the Lean that is installed."""
        installed = None
        with suppress(LeanError, LeanMissing):
            installed = self.toolchain.identity
        inspection = Path(__file__).with_name("Inspect.lean").read_bytes()
        return digest(self._digests, installed, inspection, self.pinned or secrets.token_hex())

    @cached_property
    def surroundings(self) -> str:
        """A digest of what every module may depend on: the settings, the dependencies, data, and Lean itself."""
        sources = set(self.modules.values())
        return digest([item for item in self._digests.items() if item[0] not in sources], self.toolchain.identity)

    def key(self, modules: Iterable[str]) -> str:
        """A digest of all that these modules are built from."""
        closure = sorted(self.closure(modules))
        return digest(self.surroundings, [(module, self._digests[self.modules[module]]) for module in closure])

    def closure(self, modules: Iterable[str]) -> set[str]:
        """These modules, and those of the project that they import, directly or not."""
        return set(reachable(modules, self._imports.__getitem__))

    def declaring(self, theorem: str) -> list[str]:
        """The modules whose text declares the theorem. One that a macro declares is in none."""
        return self._declarations.get(syntax.parts_of(theorem), [])

    def lines(self, module: str, first: int, last: int) -> str:
        return "\n".join(self._text(module).split("\n")[first - 1 : last])

    def _text(self, module: str) -> str:
        return self.files[self.modules[module]].decode(errors="replace")

    @cached_property
    def _digests(self) -> dict[str, str]:
        return {name: sha256(content) for name, content in self.files.items()}

    @cached_property
    def _code(self) -> dict[str, str]:
        return {module: syntax.without_comments(self._text(module)) for module in self.modules}

    @cached_property
    def _imports(self) -> dict[str, set[str]]:
        return {
            name: set(map(".".join, syntax.imports(code))) & self.modules.keys() for name, code in self._code.items()
        }

    @cached_property
    def _declarations(self) -> dict[tuple[str, ...], list[str]]:
        declarations: dict[tuple[str, ...], list[str]] = {}
        for module, code in self._code.items():
            for theorem in set(syntax.theorems(code)):
                declarations.setdefault(theorem, []).append(module)
        return declarations


def _joined(package: str, name: str) -> str:
    return Path(os.path.normpath(Path(package, name))).as_posix().removeprefix("./")


def _requirements(files: Mapping[str, bytes]) -> tuple[list[str], bool]:
    """The folders of a package's local dependencies, and whether it has any other."""
    lakefile = syntax.without_comments(files.get("lakefile.lean", b"").decode(errors="replace"))
    lakefile += re.sub(r"(?m)^\s*#.*", "", files.get("lakefile.toml", b"").decode(errors="replace"))
    paths = _LOCAL_REQUIREMENT.findall(lakefile)
    local = ["/".join(re.findall(r"""["']([^"'\n]*)["']""", path)) for path in paths]
    # Lake reports a damaged manifest itself.
    with suppress(KeyError, TypeError, ValueError):
        local += [entry["dir"] for entry in json.loads(files[MANIFEST])["packages"] if entry["type"] == "path"]
    return local, len(_REQUIREMENT.findall(lakefile)) > len(paths)
