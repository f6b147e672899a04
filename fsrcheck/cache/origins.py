"""Whose code a file is."""

import os
from functools import cache
from pathlib import Path
from typing import Literal

from fsrcheck.paths import PACKAGE

Origin = Literal["user", "fsrcheck", "library", "python"]
"""The user's code is the folder of claims, and any other module that is not installed."""


@cache
def origin(file: str | Path, claims_folder: Path) -> Origin:
    """The innermost folder decides: the claims may lie in fsrcheck, and fsrcheck in a virtual environment in them."""
    if str(file).startswith("<"):
        return "python"
    path = Path(file)
    homes: dict[Path, Origin] = {Path(os.__file__).parent: "python", PACKAGE: "fsrcheck", claims_folder: "user"}
    for folder in (path, *path.parents):
        if folder in homes:
            return homes[folder]
        if folder.name in ("site-packages", "dist-packages"):
            return "library"
    return "user"
