"""A folder's files as plain data: their digests, or their contents."""

import base64
import hashlib
import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from fsrcheck.errors import UsageError

MOST_BYTES = 32 * 2**20


def digests(folder: Path, without: str = "") -> dict[str, str]:
    """A file is read again only if it has changed, so this is cheap enough to follow every task."""
    found = {}
    for name, entry in _files(str(folder), without):
        with suppress(FileNotFoundError):
            status = entry.stat()
            found[name] = _digest(entry.path, status.st_ctime_ns, status.st_mtime_ns, status.st_size)
    return found


def pack(folder: Path) -> dict[str, str]:
    contents, size = {}, 0
    for name, entry in _files(str(folder)):
        size += entry.stat().st_size
        if size > MOST_BYTES:
            raise UsageError(f"{folder} is too large to send to the workers: more than {MOST_BYTES // 2**20} MiB")
        contents[name] = base64.b64encode(Path(entry).read_bytes()).decode()
    return contents


def unpack(contents: Mapping[str, str], folder: Path) -> None:
    for name, content in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(base64.b64decode(content))


def _files(folder: str, without: str = "") -> Iterator[tuple[str, os.DirEntry[str]]]:
    """Without hidden files, and without what Python, Lake and editors leave behind."""
    with os.scandir(folder) as listing:
        entries = list(listing)
    for entry in entries:
        name = entry.name
        if name.startswith(".") or name.endswith("~") or name in ("__pycache__", "lake-manifest.json", without):
            continue
        if entry.is_dir():
            yield from ((f"{name}/{below}", file) for below, file in _files(entry.path))
        elif entry.is_file():
            yield name, entry


@cache
def _digest(path: str, *stamp: int) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()
