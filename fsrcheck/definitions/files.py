"""The files that decide what a check asks: the data that it may read, and all the code if it cannot be followed."""

import os
import re
from functools import cached_property
from pathlib import Path

from fsrcheck.cache.data_files import list_files, own_folders
from fsrcheck.definitions.code import normalised
from fsrcheck.definitions.graph import Node
from fsrcheck.definitions.values import LONGEST_VALUE
from fsrcheck.digests import sha256
from fsrcheck.paths import cache_folder

_NOT_DATA = ("lean", "mutants")
"""At the top of a folder of claims. Lean's statements are recorded by its own checks."""
_STORED_BY_FSRCHECK = re.compile(rb'\{\s*"schema": \d')
_FILE_NAME = re.compile(r"[^\0\n]{0,200}\.[A-Za-z]\w{0,7}")


class FileInputs:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._nodes: dict[tuple[Path, str], Node] = {}
        self._lists: dict[tuple[Node, ...], Node] = {}

    def behind(self, reached: list[Node]) -> list[Node]:
        """Which file a check opens is known only once it runs. So one that may open any is charged with them all."""
        strings = {text for node in reached for text in node.paths}
        lost = any(node.is_opaque for node in reached)
        roots = [self._code] if lost else []
        if lost or any(node.reads_files for node in reached) or any(map(self._may_name_a_file, strings)):
            files = (*self._data, *self._named(strings))
            text = "\n".join(["the files that it may read:", *(f"    {node.label}" for node in files)])
            roots.append(self._lists.setdefault(files, Node("data files", text, list(files))))
        return roots

    def _may_name_a_file(self, text: str) -> bool:
        """A library may do the reading."""
        return text.endswith(self._suffixes) or (bool(_FILE_NAME.fullmatch(text)) and os.path.isfile(text))  # noqa: PTH113

    @cached_property
    def _suffixes(self) -> tuple[str, ...]:
        return tuple({path.suffix or f"/{path.name}" for path in self._listing} - {".py"})

    @cached_property
    def _listing(self) -> list[Path]:
        without = [*(self._folder / name for name in _NOT_DATA), *own_folders(cache_folder().resolve(), self._folder)]
        paths = list_files(self._folder, without)
        # A hidden file is a tool's, or holds secrets. It counts only if a check names it.
        visible = [path for path in paths if not any(p.startswith(".") for p in path.relative_to(self._folder).parts)]
        return [path for path in visible if not _is_output(path)]

    @cached_property
    def _data(self) -> list[Node]:
        data = [path for path in self._listing if path.suffix != ".py"]
        return [self._file(path, path.relative_to(self._folder).as_posix(), quote=True) for path in data]

    @cached_property
    def _code(self) -> Node:
        modules = [
            Node(path.relative_to(self._folder).as_posix(), normalised(_content(path)) or _summary(_content(path)))
            for path in self._listing
            if path.suffix == ".py"
        ]
        lines = ["every module, since the check uses something that cannot be followed:"]
        return Node("all modules", "\n".join([*lines, *(f"    {node.label}" for node in modules)]), modules)

    def _named(self, strings: set[str]) -> list[Node]:
        """The other files that the strings name, alone or joined. In a folder that they name, a suffix is enough."""
        names = sorted(text for text in strings if text.strip("./\\") and len(text) < 300 and text.isprintable())
        found: set[Path] = set()
        bases = [self._folder, self._folder.parent, Path.cwd()]
        for base in bases:
            for name in names:
                path = Path(os.path.realpath(base / name))
                if os.path.isdir(path) and path not in bases and not self._folder.is_relative_to(path):  # noqa: PTH112
                    bases.append(path)
                    found.update(file for file in _files_in(path) if _has_suffix(file, names))
                elif _FILE_NAME.fullmatch(name) and os.path.isfile(path) and not _is_output(path):  # noqa: PTH113
                    found.add(path)
        others = found - {path.resolve() for path in self._listing}
        nodes = [self._file(path, f"…/{path.name}", quote=False) for path in others]
        return sorted(nodes, key=lambda node: (node.label, node.text))

    def _file(self, path: Path, label: str, *, quote: bool) -> Node:
        """Results get published, so they quote nothing from outside the folder."""
        if (path, label) not in self._nodes:
            content = _content(path)
            try:
                text = content.decode().replace("\r\n", "\n")
                content = text.encode()
            except UnicodeDecodeError:
                text, quote = "", False
            self._nodes[path, label] = Node(label, text if quote and len(text) < LONGEST_VALUE else _summary(content))
        return self._nodes[path, label]


def _files_in(folder: Path) -> list[Path]:
    try:
        return [path for path in folder.iterdir() if path.is_file() and not _is_output(path)]
    except OSError:
        return []


def _has_suffix(file: Path, names: list[str]) -> bool:
    return any(name.endswith(file.suffix or file.name) for name in names)


def _is_output(path: Path) -> bool:
    """A baseline may be kept among the claims, and must not be a change of them."""
    if path.stem == "report":
        path = path.with_name("results.json")
    elif path.suffix == ".smt2":
        path = path.with_name("manifest.json")
    return path.suffix == ".json" and bool(_STORED_BY_FSRCHECK.match(_content(path, 100)))


def _content(path: Path, most: int = -1) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(most)
    except OSError:
        return b"<unreadable>"


def _summary(content: bytes) -> str:
    return f"<{len(content):,} bytes with the SHA-256 {sha256(content)}>"
