"""The data files that claims read, which their source does not show. A worker notes each as it is opened."""

import hashlib
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

from fsrcheck.audit.jobs import Job, run_job
from fsrcheck.cache.location import cache_folder
from fsrcheck.cache.sources import is_installed
from fsrcheck.engines.evidence import Evidence


def content_digest(name: str) -> str:
    try:
        if not Path(name).is_file():
            return "absent"
        with Path(name).open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except (OSError, ValueError):
        return "unreadable"


@cache
def _files_read() -> dict[str, str]:
    """Everything since the first call: a later check may use what an earlier one read and kept."""
    digests: dict[str, str] = {}
    system = ("/proc/", "/sys/", "/dev/", "/etc/", str(Path(os.__file__).parent), str(cache_folder()))

    def note(event: str, arguments: tuple[Any, ...]) -> None:
        if event != "open" or isinstance(arguments[0], int) or arguments[2] & (os.O_WRONLY | os.O_CREAT):
            return
        name = os.fsdecode(arguments[0])
        if not (
            name in digests or name.endswith((".py", ".pyc")) or name.startswith(system) or is_installed(Path(name))
        ):
            digests[name] = ""  # Hashing opens it again.
            digests[name] = content_digest(name)

    sys.addaudithook(note)
    return digests


def run_job_noting_reads(folder: str, job: Job) -> Evidence:
    reads = _files_read()
    evidence = run_job(folder, job)
    evidence["reads"] = dict(reads)
    return evidence
