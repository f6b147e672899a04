"""The source that a module depends on: what it imports, and so on from there."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fsrcheck.cache.entries import Entries
from fsrcheck.cache.imports import ImportFinder, Imports
from fsrcheck.cache.origins import origin
from fsrcheck.digests import digest, sha256
from fsrcheck.graphs import reachable


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@dataclass(frozen=True)
class _Module:
    digest: str
    imports: Imports
    stamp: tuple[int, int] | None


class Sources:
    """Each file is read once, so every digest describes the source as it was when it was first asked for."""

    def __init__(self, claims_folder: Path, kept: Entries | None = None) -> None:
        self._folder = claims_folder
        self._modules: dict[Path, _Module] = {}
        self._finder = ImportFinder(claims_folder, kept)
        self._name = cache(self._name_of)

    def closure(self, roots: Iterable[Path]) -> set[Path]:
        """These files, and every file whose code they may run."""
        return set(reachable(roots, lambda path: self._module(path).imports.possible))

    def named_closure(self, roots: Iterable[Path]) -> set[Path]:
        """These files, and only those that a chain of import statements names."""
        return set(reachable(roots, lambda path: self._module(path).imports.named))

    def digest(self, roots: Iterable[Path]) -> str:
        return digest(sorted((self._name(path), self._module(path).digest) for path in self.closure(roots)))

    def is_self_contained(self, roots: Iterable[Path]) -> bool:
        """Whether these import nothing but the claims, fsrcheck and installed libraries."""
        return all(
            path.is_relative_to(self._folder) or origin(path, self._folder) != "user" for path in self.closure(roots)
        )

    def edited_since_read(self) -> bool:
        return any(_stamp(path) != module.stamp for path, module in self._modules.items())

    def _name_of(self, path: Path) -> Sequence[str]:
        """Without the folders above, so that a checkout can move."""
        return path.relative_to(self._folder).parts if path.is_relative_to(self._folder) else path.parts[-2:]

    def _module(self, path: Path) -> _Module:
        if path not in self._modules:
            self._modules[path] = self._read(path)
        return self._modules[path]

    def _read(self, path: Path) -> _Module:
        stamp = _stamp(path)
        if origin(path, self._folder) == "library" or path.suffix != ".py" or stamp is None:
            # Installing another version rewrites the library's first file.
            return _Module(str(stamp), Imports(), stamp)
        content = path.read_bytes()
        return _Module(sha256(content), self._finder.imports_of(path, content), stamp)
