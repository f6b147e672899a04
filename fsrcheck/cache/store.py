"""The stored evidence of an audit's jobs: what is in each key, and what may be kept."""

import os
import sys
import time
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing, suppress
from functools import cache
from pathlib import Path

from fsrcheck.cache import reads, side_effects
from fsrcheck.cache.data_files import DataFiles, own_folders
from fsrcheck.cache.entries import Entries
from fsrcheck.cache.side_effects import SideEffects
from fsrcheck.cache.sources import Sources
from fsrcheck.claims.jobs import Job, Run, check_of, modules_of
from fsrcheck.claims.loading import Suite, source_files
from fsrcheck.digests import digest
from fsrcheck.engines.evidence import Evidence
from fsrcheck.engines.lean.project import Project
from fsrcheck.execution.local import LocalExecutor
from fsrcheck.execution.tasks import Task

_FORMAT = 3
_FINISHED = ("holds", "refuted", "vacuous")
_MOST_SECONDS_TRACING = 120
_SECONDS_BETWEEN_SAVES = 1


class Cache:
    def __init__(self, folder: Path, suite: Suite, versions: Mapping[str, str]) -> None:
        self.folder = folder
        self._suite = suite
        self._checks = Entries(folder / "checks", suite.folder)
        self._sources = Sources(suite.folder, Entries(folder / "outlines", suite.folder))
        self._unsaved: list[Run] = []
        self._saved_at = time.monotonic()
        self._modules = list(source_files(suite.folder))
        self._source_digest = cache(self._sources.digest)
        self._closure = cache(self._sources.closure)
        self._is_self_contained = cache(self._sources.is_self_contained)
        self._lean_digest = cache(self._lean_digest_now)
        self._data = DataFiles(suite.folder, without=[*self._modules, *own_folders(folder.resolve(), suite.folder)])
        self._common = digest(_FORMAT, dict(versions), sorted(set(_distributions())), self._data.digest)
        effects = self._side_effects(Entries(folder / "imports", suite.folder))
        self._used_by_all = (Path(reads.__file__), *map(self._locate, effects["modules"]))
        self._import_order = effects["order"] if effects["modules"] else []

    def get(self, job: Job) -> Evidence | None:
        evidence: Evidence | None = self._checks.get(self._key(job))
        return evidence and {**evidence, "cached": True}

    def put(self, job: Job, evidence: Evidence) -> None:
        """It is stored by the next ``save``."""
        if evidence["outcome"] in _FINISHED:
            inputs = self._inputs_to_keep(evidence.get("reads", {}), self._closure(self._roots(job)))
            if inputs is not None:
                self._unsaved.append((job, {**evidence, "reads": inputs}))

    def save_now_and_then(self) -> None:
        """Looking for edits takes longer than most checks do, so one look serves many."""
        if time.monotonic() - self._saved_at >= _SECONDS_BETWEEN_SAVES:
            self.save()

    def save(self) -> None:
        if self._unsaved and not self._edited():
            has_lean = any(self._is_lean(job) for job, _ in self._unsaved)
            lean_edited = has_lean and self._lean_digest() != self._lean_digest_now()
            for job, evidence in self._unsaved:
                if not (lean_edited and self._is_lean(job)):
                    self._checks.put(self._key(job), evidence)
        self._unsaved, self._saved_at = [], time.monotonic()

    def put_from_elsewhere(self, job: Job, evidence: Evidence, stand_in: Path) -> None:
        """The job ran on another machine, which had the claims at ``stand_in``.

        An entry stands for this machine's files and its Lean. So none is made of what rests on that machine's own.
        """
        inputs = {}
        for input_, seen in evidence.get("reads", {}).items():
            kind, _, name = input_.partition(":")
            if kind != "variable":
                if not Path(name).is_relative_to(stand_in) or ".." in Path(name).relative_to(stand_in).parts:
                    return
                name = str(self._suite.folder / Path(name).relative_to(stand_in))
            inputs[f"{kind}:{name}"] = seen
        if not self._is_lean(job) and self._is_self_contained(self._roots(job)):
            self.put(job, {**evidence, "reads": inputs})

    def _key(self, job: Job) -> str:
        lean = self._is_lean(job) and self._lean_digest()
        return digest(self._common, job, self._source_digest(self._roots(job)), self._import_order, lean)

    def _roots(self, job: Job) -> tuple[Path, ...]:
        return *self._used_by_all, *modules_of(self._suite, job)

    def _edited(self) -> bool:
        """After an edit during the audit, a worker may have read either version."""
        return self._sources.edited_since_read() or self._data.digest_may_mislead()

    def _inputs_to_keep(self, inputs: Mapping[str, str], used: Collection[Path]) -> dict[str, str] | None:
        """The inputs that an entry must list, if these modules made it. None means that it cannot be kept."""
        kept = {}
        for input_, seen in inputs.items():
            kind, _, name = input_.partition(":")
            if kind in ("module", "untracked") and self._is_imported_by_name(Path(name)):
                # Only the checks that import such a module depend on it, and it is in their keys.
                if kind == "untracked" and not {Path(name), Path(name).resolve()}.isdisjoint(used):
                    return None
            elif kind == "untracked":
                return None
            else:
                kept[input_] = seen
        return kept

    def _is_imported_by_name(self, module: Path) -> bool:
        return not {module, module.resolve()}.isdisjoint(self._closure(tuple(self._modules)))

    def _side_effects(self, entries: Entries) -> SideEffects:
        """They are traced again after any edit. If that fails, every module is taken to have some."""
        names = [self._name(str(path)) for path in self._modules]
        assumed: SideEffects = {"modules": names, "order": [], "reads": {}}
        if len(names) == 1:
            return assumed
        roots = (Path(side_effects.__file__), *self._modules)
        key = digest(self._common, self._source_digest(roots))
        effects: SideEffects | None = entries.get(key)
        if effects:
            return effects
        task = Task(
            f"{side_effects.__name__}:find_side_effects", {"folder": str(self._suite.folder)}, _MOST_SECONDS_TRACING
        )
        with closing(LocalExecutor(1).run([task])) as replies:
            _, reply = next(replies)
        if reply.status != "done":
            return assumed
        inputs = self._inputs_to_keep(reply.value["reads"], self._closure(roots))
        modules, order = (list(map(self._name, reply.value[part])) for part in ("modules", "order"))
        effects = {"modules": modules, "order": order, "reads": inputs or {}}
        if inputs is not None and not self._edited():
            entries.put(key, effects)
        return effects

    def _name(self, file: str) -> str:
        """Relative to the claims where it can be, so that they can move."""
        return file.removeprefix(f"{self._suite.folder}{os.sep}")

    def _locate(self, name: str) -> Path:
        return self._suite.folder / name

    def _is_lean(self, job: Job) -> bool:
        return "exhibit" not in job and check_of(self._suite, job).method == "lean"

    def _lean_digest_now(self) -> str:
        return Project.beside(self._suite.folder).digest


def _distributions() -> Iterator[str]:
    """The name and version of everything that is installed. A library imports others, and so may a computed name."""
    for folder in sys.path:
        with suppress(OSError):
            yield from (path.name for path in Path(folder).iterdir() if path.suffix == ".dist-info")
