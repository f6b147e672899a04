"""A folder's files as plain data: their digests, or their contents."""

import base64
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from fsrcheck.digests import file_digest
from fsrcheck.errors import UsageError
from fsrcheck.files import visible_files

MOST_BYTES = 32 * 2**20


def digests(folder: Path, without: str = "") -> dict[str, str]:
    """A file is read again only if it has changed, so this is cheap enough to follow every task."""
    found = {}
    for name, path in _files(folder, without):
        with suppress(FileNotFoundError):
            status = path.stat()
            found[name] = _digest(path, status.st_ctime_ns, status.st_mtime_ns, status.st_size)
    return found


def pack(folder: Path) -> dict[str, str]:
    contents, size = {}, 0
    for name, path in _files(folder):
        size += path.stat().st_size
        if size > MOST_BYTES:
            raise UsageError(f"{folder} is too large to send to the workers: more than {MOST_BYTES // 2**20} MiB")
        contents[name] = base64.b64encode(path.read_bytes()).decode()
    return contents


def unpack(contents: Mapping[str, str], folder: Path) -> None:
    for name, content in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(base64.b64decode(content))


def _files(folder: Path, without: str = "") -> Iterator[tuple[str, Path]]:
    """Without what Lake and editors leave behind."""
    return visible_files(folder, lambda name: name.endswith("~") or name in ("lake-manifest.json", without))


@cache
def _digest(path: Path, *stamp: int) -> str:
    return file_digest(path)
