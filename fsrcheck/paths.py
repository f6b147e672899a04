"""Where the package, the paper's claims and the user's cache are."""

import os
from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).resolve().parent


def paper_folder() -> Path:
    """The paper's claims lie inside an installed package, and beside it in a checkout."""
    return PACKAGE / "proofs" if (PACKAGE / "proofs").is_dir() else PACKAGE.parent / "proofs"


def cache_folder() -> Path:
    return Path(os.environ.get("FSRCHECK_CACHE") or platformdirs.user_cache_dir("fsrcheck")).expanduser().absolute()


def writable(folder: Path) -> bool:
    """Makes the folder, if it can."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK)


def cache_wanted_by_default() -> bool:
    """A CI run computes its verdicts, unless it names a cache on purpose."""
    return bool(os.environ.get("FSRCHECK_CACHE")) or os.environ.get("CI", "").lower() in ("", "0", "false")
