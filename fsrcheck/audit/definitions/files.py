"""The files that decide what a check asks: the data that it may read, and all the code if it cannot be followed."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path

from fsrcheck.audit.definitions.code import normalised
from fsrcheck.audit.definitions.reaching import Piece
from fsrcheck.audit.definitions.values import LONGEST_VALUE

_NOT_DATA = ("lean", "mutants")
"""At the top of a folder of claims. Lean's statements are recorded by its own checks."""
_STORED_BY_FSRCHECK = re.compile(rb'\{\s*"schema": \d')
_FILE_NAME = re.compile(r"[^\0\n]{0,200}\w\.[A-Za-z]\w{0,7}")


class Files:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._pieces: dict[tuple[Path, str], Piece] = {}
        self._lists: dict[tuple[Piece, ...], Piece] = {}

    def behind(self, reached: list[Piece]) -> list[Piece]:
        """Which file a check opens is known only once it runs. So one that may open any is charged with them all."""
        strings = {text for piece in reached for text in piece.paths}
        lost = any(piece.loses_track for piece in reached)
        roots = [self._code] if lost else []
        names = [text for text in strings if _FILE_NAME.fullmatch(text)]
        if lost or any(piece.reads_files for piece in reached) or any(map(self._is_file, names)):
            files = (*self._data, *self._outside(strings))
            text = "\n".join(["the files that it may read:", *(f"    {piece.label}" for piece in files)])
            roots.append(self._lists.setdefault(files, Piece("data files", text, list(files))))
        return roots

    def _is_file(self, name: str) -> bool:
        return any(os.path.isfile(base / name) for base in (Path(), self._folder))  # noqa: PTH113

    @cached_property
    def _listing(self) -> list[Path]:
        return list(_files_in(self._folder, skipped=_NOT_DATA))

    @cached_property
    def _data(self) -> list[Piece]:
        data = [path for path in self._listing if path.suffix != ".py"]
        return [self._file(path, path.relative_to(self._folder).as_posix(), quote=True) for path in data]

    @cached_property
    def _code(self) -> Piece:
        modules = [
            Piece(path.relative_to(self._folder).as_posix(), normalised(_content(path)) or _summary(_content(path)))
            for path in self._listing
            if path.suffix == ".py"
        ]
        lines = ["every module, since the check uses something that cannot be followed:"]
        return Piece("all modules", "\n".join([*lines, *(f"    {piece.label}" for piece in modules)]), modules)

    def _outside(self, strings: Iterable[str]) -> list[Piece]:
        """The files elsewhere that the strings name, alone or joined, and those in a folder that they name."""
        names = sorted(text for text in strings if text.strip("./\\") and len(text) < 300 and text.isprintable())
        found: dict[Path, None] = {}
        bases = [self._folder, self._folder.parent, Path.cwd()]
        for base in bases:
            for name in names:
                path = Path(os.path.realpath(base / name))
                if path.is_relative_to(self._folder) or self._folder.is_relative_to(path) or path in bases:
                    continue
                if os.path.isdir(path):  # noqa: PTH112
                    bases.append(path)
                    found |= dict.fromkeys(_files_in(path, deep=False))
                elif os.path.isfile(path) and not _is_output(path):  # noqa: PTH113
                    found[path] = None
        pieces = [self._file(path, f"…/{path.name}", quote=False) for path in found]
        return sorted(pieces, key=lambda piece: (piece.label, piece.text))

    def _file(self, path: Path, label: str, *, quote: bool) -> Piece:
        """Results get published, so they quote nothing from outside the folder."""
        if (path, label) not in self._pieces:
            content = _content(path)
            try:
                text = content.decode().replace("\r\n", "\n")
                content = text.encode()
            except UnicodeDecodeError:
                text, quote = "", False
            self._pieces[path, label] = Piece(label, text if quote and len(text) < LONGEST_VALUE else _summary(content))
        return self._pieces[path, label]


def _files_in(folder: Path, *, skipped: Iterable[str] = (), deep: bool = True) -> Iterator[Path]:
    seen = set()
    for place, folders, names in os.walk(folder, followlinks=True):
        here = Path(place)
        is_foreign = here != folder and ("pyvenv.cfg" in names or _is_output(here / "manifest.json"))
        if is_foreign or here.resolve() in seen:
            folders.clear()
            continue
        seen.add(here.resolve())
        left_out = {"__pycache__", *(skipped if here == folder else ())}
        folders[:] = sorted(name for name in folders if deep and not name.startswith(".") and name not in left_out)
        paths = (here / name for name in sorted(names) if not name.startswith(".") and not name.endswith("~"))
        yield from (path for path in paths if path.is_file() and not _is_output(path))


def _is_output(path: Path) -> bool:
    """A baseline may be kept among the claims, and must not be a change of them."""
    if path.stem == "report":
        path = path.with_name("results.json")
    return path.suffix == ".json" and bool(_STORED_BY_FSRCHECK.match(_content(path, 100)))


def _content(path: Path, most: int = -1) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(most)
    except OSError:
        return b"<unreadable>"


def _summary(content: bytes) -> str:
    return f"<{len(content):,} bytes with the SHA-256 {hashlib.sha256(content).hexdigest()}>"
