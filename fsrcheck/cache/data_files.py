"""The files in a folder of claims that are not loaded as modules. A check may read them unobserved."""

import os
import re
import stat
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path

from fsrcheck.cache.inputs import content_digest
from fsrcheck.digests import digest

_BY_PRODUCT = re.compile(
    r"__pycache__|node_modules|\.(git|hg|svn|lake|venv|tox|nox|hypothesis|(mypy|ruff|pytest)_cache|ipynb_checkpoints)"
    r"|\.DS_Store|\.fsrcheck-.*\.tmp|\..*\.sw[a-p]|\.#.*|#.*#|.*~"
)
_MARKS_OF_A_CACHE = ("CACHEDIR.TAG", "pyvenv.cfg")
_AUDIT_OUTPUT = ("results.json", "report.html", "report.md", "report.tex", "report.xml")
_SUMMARIES = ("summary.md", "summary.tex")
"""The output of an older version lacks them."""
_MOST_FILES_HASHED = 500
_MOST_BYTES_HASHED = 32 * 2**20

_Stamp = tuple[int, ...]


class DataFiles:
    """A small folder is known by its contents, so that it can be copied or checked out again.

    A large one is known by the stamps of its files, which are quick to read. An edit that is undone leaves a new stamp.
    """

    def __init__(self, folder: Path, without: Collection[Path]) -> None:
        self._folder = folder
        self._without = without
        self._stamps = _scan(self._folder, self._without)
        size = sum(stamp[1] for stamp in self._stamps.values())
        self._is_small = len(self._stamps) <= _MOST_FILES_HASHED and size <= _MOST_BYTES_HASHED
        described = [
            (name, stamp[0] & stat.S_IXUSR, content_digest(str(folder / name))) if self._is_small else (name, stamp)
            for name, stamp in sorted(self._stamps.items())
        ]
        self.digest = digest(described)

    def digest_may_mislead(self) -> bool:
        """Whether a file was edited since the digest was taken, and undoing the edit would bring that digest back."""
        return self._is_small and _scan(self._folder, self._without) != self._stamps


def list_files(folder: Path, without: Collection[Path]) -> list[Path]:
    """The files that ``DataFiles`` covers, without reading any."""
    return [folder / name for name, stamp in sorted(_scan(folder, without).items()) if stat.S_ISREG(stamp[0])]


def own_folders(cache_folder: Path, claims_folder: Path) -> list[Path]:
    """What the cache writes to. If it is the folder of claims itself, ``lean`` holds their sources too."""
    names = ("checks", "imports", "outlines", *(["lean"] if cache_folder != claims_folder else []))
    return [cache_folder / name for name in names]


def _scan(top: Path, without: Collection[Path]) -> dict[str, _Stamp]:
    """Links are followed, and each is named together with its target."""
    stamps: dict[str, _Stamp] = {}
    left_out, logs = set(map(str, without)), set(_standard_streams())
    pending, visited = [("", str(top))], set()
    while pending:
        prefix, folder = pending.pop()
        if folder in visited:
            continue
        visited.add(folder)
        for entry in _entries(folder, is_top=not prefix):
            if entry.path in left_out:
                continue
            target = entry.path
            if entry.is_symlink():
                target = os.path.realpath(target)
                stamps[f"{prefix}{entry.name} -> {Path(entry).readlink()}"] = (0, 0)
            with suppress(OSError):
                status = entry.stat()
                if stat.S_ISDIR(status.st_mode):
                    pending.append((f"{prefix}{entry.name}/", target))
                elif (status.st_dev, status.st_ino) not in logs:
                    times = status.st_mtime_ns, status.st_ctime_ns
                    stamps[prefix + entry.name] = (status.st_mode, status.st_size, status.st_ino, *times)
    return stamps


def _entries(folder: str, is_top: bool) -> list[os.DirEntry[str]]:
    """Without caches, build products and what ``audit --out`` wrote."""
    try:
        with os.scandir(folder) as listing:
            entries = {entry.name: entry for entry in listing if not _BY_PRODUCT.fullmatch(entry.name)}
    except OSError:
        return []
    if not is_top and any(mark in entries for mark in _MARKS_OF_A_CACHE):
        return []
    is_output = all(name in entries for name in _AUDIT_OUTPUT)
    return [entries[name] for name in sorted(entries) if not (is_output and name in _AUDIT_OUTPUT + _SUMMARIES)]


def _standard_streams() -> Iterator[tuple[int, int]]:
    """The audit's own output may be redirected into the folder."""
    for descriptor in (1, 2):
        with suppress(OSError):
            status = os.fstat(descriptor)
            yield status.st_dev, status.st_ino
