"""Loading a folder of claims by its path, and choosing among them."""

import difflib
import importlib
import importlib.machinery
import importlib.util
import re
import sys
import traceback
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from fsrcheck.claims.claim import Claim, Subject, collecting
from fsrcheck.claims.steps import Outline
from fsrcheck.digests import sha256
from fsrcheck.errors import UsageError
from fsrcheck.graphs import reachable
from fsrcheck.paths import paper_folder

_PREFIX = "_fsrcheck_claims_"
LOADED_AS = re.compile(_PREFIX + "[0-9a-f]+")
"""The name under which a folder of claims is imported. It depends on where the folder is."""


@dataclass(frozen=True)
class Suite:
    folder: Path
    subject: Subject
    claims: dict[str, Claim]
    """In the order of the text."""

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.claims)

    def file_name(self, path: Path) -> str:
        """How to name a source file without saying where the folder is."""
        inside = path.is_relative_to(self.folder)
        return path.relative_to(self.folder.parent).as_posix() if inside else path.name

    def find(self, claim_id: str) -> Claim:
        if claim_id not in self.claims:
            raise UsageError(f'there is no claim "{claim_id}"{self.suggestion(claim_id)}')
        return self.claims[claim_id]

    def suggestion(self, mistyped: str) -> str:
        nearest = difflib.get_close_matches(mistyped.lower(), self.claims, cutoff=0.5)
        return f"; nearest: {', '.join(nearest)}" if nearest else "; `fsrcheck list` shows the ids"

    def matching(self, patterns: Sequence[str]) -> list[Claim]:
        """An id selects its parts too. No id selects everything."""
        for pattern in patterns:
            if not any(selects(pattern, claim_id) for claim_id in self.claims):
                self.find(pattern)
        return [claim for claim in self.claims.values() if is_selected(patterns, claim.id)]

    def select(self, patterns: Sequence[str]) -> list[Claim]:
        return self.with_needs(self.matching(patterns))

    def with_needs(self, claims: Iterable[Claim]) -> list[Claim]:
        """The claims, and those whose verdicts theirs are made from."""
        chosen = set(reachable((claim.id for claim in claims), lambda claim_id: self.claims[claim_id].needs))
        return [claim for claim in self.claims.values() if claim.id in chosen]


def selects(pattern: str, claim_id: str) -> bool:
    return claim_id == pattern or claim_id.startswith(pattern + ".")


def is_selected(patterns: Sequence[str], claim_id: str) -> bool:
    return not patterns or any(selects(pattern, claim_id) for pattern in patterns)


def load(folder: Path | None = None) -> Suite:
    """The claims of a folder, the paper's by default. A process imports each folder once."""
    if folder is not None and not folder.is_dir():
        raise UsageError(f"{folder} is not a folder")
    return _load((folder or paper_folder()).resolve())


def source_files(folder: Path) -> Iterator[Path]:
    """The modules of a folder and of the packages in it, without tests."""
    for path in sorted(folder.iterdir()):
        if path.name.startswith((".", "test_", "conftest")):
            continue
        if path.suffix == ".py":
            yield path
        elif (path / "__init__.py").is_file():
            yield from source_files(path)


@cache
def _load(folder: Path) -> Suite:
    package = _PREFIX + sha256(bytes(folder))[:12]
    with collecting() as declared, writing_bytecode(allowed=folder == paper_folder()):
        try:
            _import_package(package, folder)
            for path in source_files(folder):
                if path.stem != "__init__":
                    importlib.import_module(".".join((package, *path.relative_to(folder).with_suffix("").parts)))
        except (Exception, SystemExit) as error:
            for name in [name for name in sys.modules if name.startswith(package)]:
                del sys.modules[name]
            raise UsageError(describe_failure(error, folder).replace(package, folder.name)) from error
    subject = next((entry for entry in declared if isinstance(entry, Subject)), Subject(folder.name))
    claims = [entry for entry in declared if isinstance(entry, Claim)]
    if not claims:
        raise UsageError(f"{folder} declares no claim")
    suite = Suite(folder, subject, {claim.id: claim for claim in _in_reading_order(claims)})
    _validate(suite, claims)
    return suite


@contextmanager
def writing_bytecode(*, allowed: bool) -> Iterator[None]:
    """A user's folder gets no __pycache__: it is not asked for, and it can hide an edit made within a second."""
    before = sys.dont_write_bytecode
    sys.dont_write_bytecode |= not allowed
    try:
        yield
    finally:
        sys.dont_write_bytecode = before


def _import_package(name: str, folder: Path) -> None:
    """Under a name of its own, so that its modules can import each other relatively, whatever the folder is called."""
    opening = folder / "__init__.py"
    loader = importlib.machinery.SourceFileLoader(name, str(opening)) if opening.is_file() else None
    spec = importlib.machinery.ModuleSpec(name, loader, origin=str(opening), is_package=True)
    spec.submodule_search_locations = [str(folder)]
    spec.has_location = loader is not None
    sys.modules[name] = importlib.util.module_from_spec(spec)
    if loader:
        loader.exec_module(sys.modules[name])


def describe_failure(error: BaseException, folder: Path) -> str:
    """One line: the last place in the folder that the exception passed through, and its cause."""
    places = [(Path(frame.filename), frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    cause = str(error)
    if isinstance(error, SyntaxError):
        places.append((Path(error.filename or ""), error.lineno))
        cause = error.msg
    inside = [(path, line) for path, line in places if path.is_relative_to(folder)]
    place = f"{inside[-1][0].relative_to(folder.parent)}, line {inside[-1][1]}" if inside else folder.name
    return f"{place}: {type(error).__name__}" + (f": {cause}" if cause else "")


def _in_reading_order(claims: Sequence[Claim]) -> list[Claim]:
    """A statement is followed by its parts and steps, and a claim by its repair. Claims with no place come last."""
    by_id = {claim.id: claim for claim in claims}

    def position(claim: Claim) -> list[tuple[float, Path, int]]:
        names = claim.id.split(".")
        lineage = [by_id[id_] for depth in range(len(names)) if (id_ := ".".join(names[: depth + 1])) in by_id]
        return [(member.where.line if member.where else float("inf"), *member.declared_at) for member in lineage]

    return sorted(claims, key=position)


def _validate(suite: Suite, claims: Iterable[Claim]) -> None:
    def place(claim: Claim) -> str:
        return f"{suite.file_name(claim.declared_at[0])}, line {claim.declared_at[1]}"

    for id_ in suite.subject.beyond:
        if id_ not in suite.claims:
            raise UsageError(f'{suite.folder.name}: beyond names the unknown claim "{id_}"{suite.suggestion(id_)}')
    seen: dict[str, Claim] = {}
    for claim in claims:
        if seen.setdefault(claim.id, claim) is not claim:
            raise UsageError(f'{place(claim)}: duplicate id "{claim.id}", first declared in {place(seen[claim.id])}')
        for premise in (*claim.premises, *claim.needs):
            if premise not in suite.claims:
                raise UsageError(
                    f'{place(claim)}: {claim.id} uses unknown claim "{premise}"{suite.suggestion(premise)}'
                )
    try:
        TopologicalSorter({claim.id: (*claim.premises, *claim.needs) for claim in seen.values()}).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        raise UsageError(f"{place(seen[circle[0]])}: circular uses: {' → '.join(circle)}") from error
    for claim in seen.values():
        for premise in (*claim.premises, *claim.needs) if claim.id in suite.outline.ordered else ():
            if suite.outline.precedes(claim.id, premise):
                raise UsageError(f"{place(claim)}: {claim.id} uses {premise}, which the text establishes later")
