"""Lean's packages in a conda channel, through py-rattler.

Its installer could download them too, but would start an interrupted archive afresh, and one archive is most of the
whole. So the archives are downloaded here, from the byte that was reached, and checked against the channel's index.
"""

import asyncio
import hashlib
import re
import time
from collections.abc import Callable, Coroutine, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import rattler
from rattler import RepoDataRecord
from rattler.exceptions import SolverError
from rattler.package_streaming import download_to_writer

from fsrcheck.engines.lean.errors import FetchError
from fsrcheck.engines.lean.toolchain import Pin
from fsrcheck.progress import Progress

_Result = TypeVar("_Result")

_TICK_SECONDS = 0.2
_STALL_SECONDS = 60
_INDEX_SECONDS = 600
_RETRY = "Check the network, and run the command again"


class Channel:
    def __init__(self, address: str, downloads: Path) -> None:
        """``address`` is a channel's name, URL or folder."""
        self._address = address
        self._downloads = downloads
        self.name = _without_secrets(address)
        downloads.mkdir(exist_ok=True)

    def resolve(self, pin: Pin, index_cache: Path) -> list[RepoDataRecord]:
        """The pinned release, or else the latest of its series, with all that it needs on this machine."""
        gateway = rattler.Gateway(index_cache, client=rattler.Client(timeout=_INDEX_SECONDS))
        for version in (f"=={pin.release}", f"{pin.series}.*"):
            try:
                system = rattler.VirtualPackage.detect()
                return _run(rattler.solve([self._address], [f"lean4 {version}"], gateway, virtual_packages=system))
            except SolverError:
                continue
            except Exception as error:
                raise FetchError(f"cannot read the index of {self.name}: {_cause(error)}. {_RETRY}") from error
        raise FetchError(f"{self.name} has no build of Lean {pin.series} for this system ({rattler.Subdir.current()})")

    def at_hand(self, packages: Sequence[RepoDataRecord]) -> int:
        """The bytes that are downloaded."""
        return sum(min(_length(self._archive(package)), package.size or 0) for package in packages)

    def download(self, packages: Sequence[RepoDataRecord], progress: Progress) -> None:
        total = sum(package.size or 0 for package in packages)
        for package in packages:
            if not package.url.startswith("file:"):
                self._complete(package, lambda: progress(self.at_hand(packages), total, "downloading Lean"))
                package.url = self._archive(package).as_uri()

    def unpack(
        self, packages: Sequence[RepoDataRecord], cache: Path, folder: Path, destination: Path, progress: Progress
    ) -> None:
        """Fills a folder that will be renamed to ``destination``. No script of a package is run."""
        installing = rattler.install(
            list(packages),
            folder,
            cache_dir=cache,
            alternative_target_prefix=destination,
            execute_link_scripts=False,
            show_progress=False,
        )
        started = time.monotonic()
        try:
            _run(installing, lambda: progress(0, 0, f"unpacking Lean: {time.monotonic() - started:.0f} s"))
        except Exception as error:
            raise FetchError(f"cannot unpack Lean in {destination.parent}: {_cause(error)}") from error

    def _archive(self, package: RepoDataRecord) -> Path:
        return self._downloads / Path(package.file_name).name

    def _complete(self, package: RepoDataRecord, tick: Callable[[], None]) -> None:
        """If the rest does not fit the start, as when a server ignores the range, the whole is downloaded again."""
        archive = self._archive(package)
        while True:
            start = _length(archive)
            if not start or start < (package.size or 0):
                self._append(package.url, archive, tick)
            with archive.open("rb") as file:
                if hashlib.file_digest(file, "sha256").digest() == package.sha256:
                    return
            archive.unlink()
            if not start:
                raise FetchError(f"{archive.name} does not have the checksum that {self.name} lists. {_RETRY}")

    def _append(self, url: str, archive: Path, tick: Callable[[], None]) -> None:
        length, grew_at = _length(archive), time.monotonic()

        def watch() -> None:
            nonlocal length, grew_at
            if _length(archive) > length:
                length, grew_at = _length(archive), time.monotonic()
            elif time.monotonic() - grew_at > _STALL_SECONDS:
                raise TimeoutError(f"nothing came for {_STALL_SECONDS} s")
            tick()

        client = rattler.Client(headers={"Range": f"bytes={length}-"} if length else None)
        with archive.open("ab") as file:
            try:
                _run(download_to_writer(client, url, file), watch)
            except Exception as error:
                if isinstance(error, OSError) and error.errno:
                    # The fault is the disk's: rattler's own errors have no number.
                    raise
                raise FetchError(f"cannot download {archive.name}: {_cause(error)}. {_RETRY} to resume") from error


def _run(work: Coroutine[Any, Any, _Result], tick: Callable[[], None] = lambda: None) -> _Result:
    """Calls ``tick`` now and then, until the work is done. An exception or Ctrl-C cancels the work."""

    async def watched() -> _Result:
        task = asyncio.create_task(work)
        while not task.done():
            tick()
            await asyncio.wait([task], timeout=_TICK_SECONDS)
        return task.result()

    return asyncio.run(watched())


def _length(path: Path) -> int:
    with suppress(FileNotFoundError):
        return path.stat().st_size
    return 0


def _cause(error: Exception) -> str:
    """rattler gives a chain of causes, one on each line. The last is the most definite."""
    last = (str(error).strip().splitlines() or [type(error).__name__])[-1]
    return _without_secrets(re.sub(r"^\s*(Caused by:|\d+:)\s*", "", last).rstrip("."))


def _without_secrets(text: str) -> str:
    """The address of a mirror may hold a password or a token."""
    return re.sub(r"(?<=://)[^/\s]*@|(?<=/)t/[^/\s]+/", "", text)
