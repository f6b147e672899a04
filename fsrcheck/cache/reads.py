"""The data files that claims read, which their source does not show. A worker notes each as it is opened."""

import hashlib
import os
import sys
from functools import cache
from pathlib import Path
from types import FrameType
from typing import Any

from fsrcheck.audit.jobs import Job, run_job
from fsrcheck.cache.location import cache_folder
from fsrcheck.cache.sources import is_installed
from fsrcheck.engines.evidence import Evidence
from fsrcheck.engines.lean import project

_STANDARD_LIBRARY = f"{Path(os.__file__).parent}{os.sep}"
_NO_DATA = ("<unknown>", str(Path(os.__file__).parent.with_name("python{}{}.zip".format(*sys.version_info))))
"""Python looks for the text of a syntax error in the first, and for its own library in the second."""


def content_digest(name: str) -> str:
    """Of a file's bytes, or of the names in a folder."""
    try:
        if Path(name).is_dir():
            names = sorted(os.fsencode(entry.name) for entry in Path(name).iterdir())
            return hashlib.sha256(b"/".join(names)).hexdigest()
        if not Path(name).is_file():
            return "absent"
        with Path(name).open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except (OSError, ValueError):
        return "unreadable"


def _asked_by_claims(folder: str, frame: FrameType | None) -> bool:
    """Whether the claims' own code is reading, perhaps through the standard library, and not the import system."""
    while frame:
        file = frame.f_code.co_filename
        if "importlib" in file or is_installed(Path(file)) or not file.startswith((_STANDARD_LIBRARY, "<")):
            return Path(file).is_relative_to(folder)
        frame = frame.f_back
    return False


@cache
def _files_read(folder: str) -> dict[str, str]:
    """Everything since the first call: a later check may use what an earlier one read and kept."""
    digests: dict[str, str] = {}
    system = ("/proc/", "/sys/", "/dev/", "/etc/", _STANDARD_LIBRARY, f"{cache_folder()}{os.sep}")

    def note(event: str, arguments: tuple[Any, ...]) -> None:
        if event not in ("open", "os.listdir", "os.scandir") or isinstance(arguments[0], int):
            return
        if event == "open" and arguments[2] & (os.O_WRONLY | os.O_CREAT):
            return
        name = os.fsdecode(arguments[0] or ".")
        # Lean's sources are in the key of the checks that use them.
        if (
            name.endswith(".lean")
            or Path(name).is_relative_to(Path(folder, project.FOLDER))
            or "fsrcheck-lean-" in name
        ):
            return
        if name in digests or name in _NO_DATA or is_installed(Path(name)):
            return
        if name.startswith(system) and not Path(name).is_relative_to(folder):
            return
        # Libraries open their temporary folders to remove them.
        is_data = event == "open" and not name.endswith((".py", ".pyc")) and not Path(name).is_dir()
        if is_data or _asked_by_claims(folder, sys._getframe().f_back):
            digests[name] = ""  # Hashing opens it again.
            digests[name] = content_digest(name)

    sys.addaudithook(note)
    return digests


def run_job_noting_reads(folder: str, job: Job) -> Evidence:
    reads = _files_read(folder)
    evidence = run_job(folder, job)
    evidence["reads"] = dict(reads)
    return evidence
