"""What a running check can take from outside its source. An input is named ``kind:name``, and known by a digest."""

import os
import stat
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from fsrcheck.digests import digest, file_digest, sha256

Kind = Literal["content", "status", "module", "variable", "untracked"]
"""The last is for what has no digest, such as another program's answer. It names the module that asked."""


def content_digest(name: str) -> str:
    """Of a file's bytes, or of the names in a folder."""
    try:
        if Path(name).is_dir():
            names = sorted(os.fsencode(entry.name) for entry in Path(name).iterdir())
            return sha256(b"/".join(names))
        return file_digest(Path(name)) if Path(name).is_file() else "absent"
    except (OSError, ValueError):
        return "unreadable"


def _status(name: str) -> str:
    """Whether something of that name exists, where it leads if it is a link, and its type and size."""
    path, facts = Path(name), []
    try:
        if path.is_symlink():
            facts.append(str(path.readlink()))
        status = path.stat()
        facts.append("folder" if stat.S_ISDIR(status.st_mode) else f"{stat.filemode(status.st_mode)} {status.st_size}")
    except (OSError, ValueError):
        facts.append("absent")
    return " ".join(facts)


def _variable_digest(name: str) -> str:
    """The value may be a secret, so it is not stored."""
    return digest(os.environ.get(name))


_DIGESTS: dict[str, Callable[[str], str]] = {
    "content": content_digest,
    "module": content_digest,
    "status": _status,
    "variable": _variable_digest,
    "untracked": lambda _: "",
}


def input_digest(input_: str) -> str:
    kind, _, name = input_.partition(":")
    return _DIGESTS[kind](name)
