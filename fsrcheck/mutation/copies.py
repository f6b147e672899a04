"""The source that mutants patch: this package and a folder of claims, or a temporary copy of the two."""

import ast
import shutil
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from fsrcheck.errors import UsageError
from fsrcheck.files import read_text
from fsrcheck.paths import PACKAGE

Edit = tuple[str, str, str]
"""A file, a text that occurs in it exactly once, and what takes its place."""


@dataclass(frozen=True)
class Tree:
    claims: Path
    package: Path = PACKAGE

    def locate(self, file: str) -> Path:
        """``fsrcheck/…`` is in the package, and anything else is in the folder of claims."""
        path = Path(file)
        if path.anchor or ".." in path.parts or path.suffix != ".py" or "\0" in file:
            raise UsageError(f'"{file}" must be a .py file inside the folder of claims, or inside fsrcheck/')
        return self.package.joinpath(*path.parts[1:]) if path.parts[0] == "fsrcheck" else self.claims / path

    def patched(self, edits: Sequence[Edit]) -> dict[Path, str]:
        """What the edits would make of each file that they touch."""
        sources: dict[Path, str] = {}
        for file, old, new in edits:
            path = self.locate(file)
            source = sources[path] if path in sources else read_text(path)
            if source.count(old) != 1:
                raise UsageError(f"the patch does not apply: {file} has {old!r} {source.count(old)} times, not once")
            if old == new:
                raise UsageError(f"the patch of {file} changes nothing")
            sources[path] = source.replace(old, new)
        for path, source in sources.items():
            try:
                ast.parse(source)
            except (SyntaxError, ValueError) as error:
                raise UsageError(f"the patch leaves {path.name} invalid: {error}") from error
        return sources

    def apply(self, edits: Sequence[Edit]) -> None:
        for path, source in self.patched(edits).items():
            path.chmod(0o600)
            path.write_text(source, encoding="utf-8")
            # Python tells stale bytecode by size and whole seconds, which a patch may leave as they were.
            for compiled in path.parent.glob(f"__pycache__/{path.stem}.*"):
                compiled.unlink()


@contextmanager
def scratch_folder(parent: str | None = None) -> Iterator[Path]:
    """Whoever made ``parent`` removes what a killed process leaves there."""
    folder = Path(tempfile.mkdtemp(prefix="fsrcheck-mutate-", dir=parent))
    try:
        yield folder.resolve()
    finally:
        # A process that has just been killed may still finish writing a file.
        for _ in range(20):
            shutil.rmtree(folder, ignore_errors=True)
            if not folder.exists():
                break
            time.sleep(0.05)


@contextmanager
def temporary_copy(claims: Path, parent: str | None) -> Iterator[Tree]:
    with scratch_folder(parent) as root:
        copy = Tree(root / "claims" / claims.name, root / "fsrcheck")
        _copy(PACKAGE, copy.package, "proofs")
        _copy(claims, copy.claims)
        yield copy


def _copy(source: Path, target: Path, *unwanted: str) -> None:
    """Links are followed, so that no patch can reach an original through one."""
    ignored = shutil.ignore_patterns(".*", "fsrcheck-mutate-*", *unwanted)
    shutil.copytree(source, target, ignore=ignored, ignore_dangling_symlinks=True)
    for folder in (target, *target.rglob("*/")):
        folder.chmod(0o700)


def confine(folder: str) -> None:
    """Makes this process keep its temporary files in a folder that is removed even if the process is killed."""
    tempfile.tempdir = folder
