"""The stored evidence. An entry is one sealed file, replaced atomically, so audits can share a cache without locks."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from fsrcheck.audit import jobs
from fsrcheck.audit.jobs import Job, check_of, modules_of
from fsrcheck.audit.loading import Suite
from fsrcheck.cache.reads import content_digest
from fsrcheck.cache.sources import Sources
from fsrcheck.engines.evidence import Evidence
from fsrcheck.engines.lean.project import Project
from fsrcheck.errors import UsageError
from fsrcheck.files import write_text

_FORMAT = 2
_FINISHED = ("holds", "refuted", "vacuous")


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


class Cache:
    def __init__(self, folder: Path, suite: Suite, versions: Mapping[str, str]) -> None:
        self._folder = folder / "checks"
        self._suite = suite
        self._versions = dict(versions)
        self._sources = Sources(suite.folder)
        self._source_digest = cache(lambda modules: self._sources.digest([Path(jobs.__file__), *modules]))
        self._is_self_contained = cache(self._sources.is_self_contained)
        self._content_digest = cache(content_digest)
        self._lean_digest = cache(self._lean_digest_now)

    def get(self, job: Job) -> Evidence | None:
        """A damaged entry is no entry."""
        key = self._key(job)
        try:
            seal, payload = (self._folder / key).read_text(encoding="ascii").split("\n")
        except (OSError, ValueError):
            return None
        if seal != _digest(key, payload):
            return None
        entry: tuple[str, Evidence] = json.loads(payload)
        folder, evidence = entry
        # A copy of the claims finds its data beside itself, which is not where this entry read it.
        if evidence.get("reads") and folder != str(self._suite.folder):
            return None
        if any(self._content_digest(name) != digest for name, digest in evidence.get("reads", {}).items()):
            return None
        evidence["cached"] = True
        return evidence

    def put(self, job: Job, evidence: Evidence) -> None:
        """Nothing is kept once a source is edited during the audit: the worker may have read either version."""
        edited = self._sources.edited_since_read() or (
            self._is_lean(job) and self._lean_digest() != self._lean_digest_now()
        )
        if evidence["outcome"] in _FINISHED and not edited:
            key, payload = self._key(job), json.dumps([str(self._suite.folder), evidence])
            with suppress(UsageError):
                write_text(self._folder / key, f"{_digest(key, payload)}\n{payload}")

    def put_from_elsewhere(self, job: Job, evidence: Evidence, stand_in: Path) -> None:
        """The job ran on another machine, which had the claims at ``stand_in``.

        An entry stands for this machine's files and its Lean. So none is made of what rests on that machine's own.
        """
        reads = {Path(name): digest for name, digest in evidence.get("reads", {}).items()}
        inside = all(path.is_relative_to(stand_in) and ".." not in path.relative_to(stand_in).parts for path in reads)
        if inside and not self._is_lean(job) and self._is_self_contained(modules_of(self._suite, job)):
            here = {str(self._suite.folder / path.relative_to(stand_in)): digest for path, digest in reads.items()}
            self.put(job, {**evidence, "reads": here})

    def _key(self, job: Job) -> str:
        lean = self._is_lean(job) and self._lean_digest()
        return _digest(_FORMAT, job, self._versions, self._source_digest(modules_of(self._suite, job)), lean)

    def _is_lean(self, job: Job) -> bool:
        return "exhibit" not in job and check_of(self._suite, job).method == "lean"

    def _lean_digest_now(self) -> str:
        return Project.beside(self._suite.folder).digest
