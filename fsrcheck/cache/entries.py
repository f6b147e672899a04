"""The cache on disk. An entry is one sealed file, replaced atomically, so audits can share a cache without locks."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from fsrcheck.cache.inputs import input_digest
from fsrcheck.digests import read_sealed, write_sealed
from fsrcheck.errors import UsageError


class Entries:
    """Each value lists its inputs under ``reads``, and is good for as long as those stay the same."""

    def __init__(self, folder: Path, claims_folder: Path) -> None:
        self._folder = folder
        self._claims = str(claims_folder)
        self._input_digest = cache(input_digest)

    def get(self, key: str) -> Any:
        """A damaged entry is no entry."""
        if not (entry := read_sealed(self._folder / key)):
            return None
        claims, value = entry
        # A copy of the claims finds its data beside itself, which is not where this entry read it.
        if value["reads"] and claims != self._claims:
            return None
        return value if all(self._input_digest(name) == seen for name, seen in value["reads"].items()) else None

    def put(self, key: str, value: Mapping[str, object]) -> None:
        with suppress(UsageError):
            write_sealed(self._folder / key, [self._claims, value])
