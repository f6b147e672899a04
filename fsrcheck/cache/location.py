"""Where the user's cache is."""

import os
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    return Path(os.environ.get("FSRCHECK_CACHE") or platformdirs.user_cache_dir("fsrcheck")).expanduser().absolute()


def writable(folder: Path) -> bool:
    """Makes the folder, if it can."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)


def wanted_by_default() -> bool:
    """A CI run computes its verdicts, unless it names a cache on purpose."""
    return bool(os.environ.get("FSRCHECK_CACHE")) or os.environ.get("CI", "").lower() in ("", "0", "false")
