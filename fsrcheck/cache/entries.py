"""The cache on disk. An entry is one sealed file, replaced atomically, so audits can share a cache without locks."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from fsrcheck.cache.inputs import input_digest
from fsrcheck.errors import UsageError
from fsrcheck.files import write_text


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


class Entries:
    """Each value lists its inputs under ``reads``, and is good for as long as those stay the same."""

    def __init__(self, folder: Path, claims_folder: Path) -> None:
        self._folder = folder
        self._claims = str(claims_folder)
        self._input_digest = cache(input_digest)

    def get(self, key: str) -> Any:
        """A damaged entry is no entry."""
        try:
            seal, payload = (self._folder / key).read_text(encoding="ascii").split("\n")
        except (OSError, ValueError):
            return None
        if seal != digest(key, payload):
            return None
        claims, value = json.loads(payload)
        # A copy of the claims finds its data beside itself, which is not where this entry read it.
        if value["reads"] and claims != self._claims:
            return None
        return value if all(self._input_digest(name) == seen for name, seen in value["reads"].items()) else None

    def put(self, key: str, value: Mapping[str, object]) -> None:
        payload = json.dumps([self._claims, value])
        with suppress(UsageError):
            write_text(self._folder / key, f"{digest(key, payload)}\n{payload}")
