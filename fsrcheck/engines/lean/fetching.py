"""``audit --fetch-lean``: installing the pinned Lean in the cache folder.

All work is done in a folder beside the toolchain's, under a lock, and one renaming ends it. So an audit finds a whole
toolchain or none, and what an interrupted run has downloaded is there for the next.
"""

import importlib.util
import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from fsrcheck.console import harmless
from fsrcheck.engines.lean.errors import FetchError, LeanError, LeanMissing
from fsrcheck.engines.lean.project import Project
from fsrcheck.engines.lean.toolchain import Pin, Toolchain, find_toolchain
from fsrcheck.errors import UsageError
from fsrcheck.progress import ProgressLine

_EXPANSION = 5.5
"""The index gives only the sizes of archives. Those of Lean 4.33 for Linux unpack to 5.3 times as much."""
_CACHE_TAG = "Signature: 8a477f597d28d172789f06886806bc55\n"
"""Backup programs skip a folder that has this tag, and so does the search for the data files of claims."""
_ELSEWHERE = "Set FSRCHECK_CACHE to another folder, for later audits too"


def fetch_lean(claims: Path) -> None:
    """Sees to it that the Lean of this folder of claims is installed. All that it says goes to standard error."""
    try:
        pin = Pin.parse(Project.beside(claims).pin)
    except LeanError as error:
        raise UsageError(f"--fetch-lean: {claims}: {error}") from error
    if _is_installed(pin):
        return
    try:
        if not importlib.util.find_spec("rattler"):
            raise FetchError("py-rattler is missing. Run `pip install 'fsrcheck[lean]'`")
        _install_alone(pin)
    except FetchError as error:
        raise UsageError(
            f"--fetch-lean: {error}.\nOr install Lean with {pin.by_elan}, or leave out the flag to audit without Lean."
        ) from error


def _say(message: str) -> None:
    print(harmless(message), file=sys.stderr, flush=True)


def _found(pin: Pin) -> Toolchain | None:
    with suppress(LeanMissing):
        return find_toolchain(pin.text)
    return None


def _is_installed(pin: Pin) -> bool:
    if found := _found(pin):
        _say(f"Lean {found.version} is already installed in {found.programs.parent}, so nothing is downloaded.")
    return bool(found)


def _install_alone(pin: Pin) -> None:
    """A second run waits for the first, and then has nothing to do."""
    home = pin.fetched.parent
    lock = FileLock(home / f"{pin.fetched.name}.lock")
    try:
        home.mkdir(parents=True, exist_ok=True)
        (home / "CACHEDIR.TAG").write_text(_CACHE_TAG, encoding="ascii")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            _say("Waiting for another audit, which is installing Lean.")
            lock.acquire()
        if not _is_installed(pin):
            _install(pin)
    except OSError as error:
        raise FetchError(f"cannot write to {home}: {error.strerror}. {_ELSEWHERE}") from error
    finally:
        lock.release()


def _install(pin: Pin) -> None:
    from fsrcheck.engines.lean.channel import Channel

    work = pin.fetched.with_name(f"{pin.fetched.name}.partial")
    # Only downloads outlive an interruption, because only they can be checked.
    scratch = work / "scratch"
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir(parents=True)
    channel = Channel(os.environ.get("FSRCHECK_LEAN_CHANNEL") or "conda-forge", work / "downloads")
    _say(f"Looking for Lean {pin.release} in {channel.name}.")
    packages = channel.resolve(pin, scratch / "index")

    archives = sum(package.size or 0 for package in packages)
    remaining, unpacked = archives - channel.at_hand(packages), archives * _EXPANSION
    if (free := shutil.disk_usage(work).free) < remaining + unpacked:
        needed = _size(remaining + unpacked)
        raise FetchError(f"Lean needs about {needed} in {work.parent}, and {_size(free)} is free. {_ELSEWHERE}")
    resumed = f", of which an earlier run has {_size(archives - remaining)}" if remaining < archives else ""
    _say(f"The download is {_size(archives)}{resumed}. Lean will take about {_size(unpacked)} in {pin.fetched}.")
    with ProgressLine() as progress:
        channel.download(packages, progress)
        channel.unpack(packages, scratch / "packages", scratch / "lean", pin.fetched, progress)

    # A toolchain that is there already is damaged, or it would have been found.
    with suppress(FileNotFoundError):
        pin.fetched.rename(scratch / "damaged")
    (scratch / "lean").rename(pin.fetched)
    if not (found := _found(pin)):
        shutil.rmtree(pin.fetched, ignore_errors=True)
        shutil.rmtree(scratch, ignore_errors=True)
        raise FetchError(f"the Lean from {channel.name} does not run in {pin.fetched}")
    shutil.rmtree(work, ignore_errors=True)
    _say(f"Installed Lean {found.version}. Later audits find it without --fetch-lean.")


def _size(count: float) -> str:
    return f"{count / 2**30:.1f} GiB" if count >= 2**30 else f"{count / 2**20:.0f} MiB"
