"""The files that a paper reads: its parts, its own packages, and its pictures and listings."""

import os
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path

from fsrcheck.digests import sha256
from fsrcheck.files import read_bytes, read_text
from fsrcheck.paper.tokens import BEGIN, END, Cursor, Token, read_tokens

PLAIN_INPUTS = {"\\input", "\\include"}
_SUBFILES = {"\\subfile", "\\subfileinclude"}
_IMPORTS = {f"\\{sub}{verb}" for sub in ("", "sub") for verb in ("import", "inputfrom", "includefrom")}
INPUTS = PLAIN_INPUTS | _SUBFILES | _IMPORTS | {"\\InputIfFileExists", "\\includestandalone"}
PACKAGES = {"\\usepackage": ".sty", "\\RequirePackage": ".sty", "\\documentclass": ".cls", "\\LoadClass": ".cls"}
_PICTURES = {"\\includegraphics", "\\includepdf", "\\includesvg"}
ATTACHMENTS = _PICTURES | {"\\lstinputlisting", "\\verbatiminput", "\\VerbatimInput", "\\inputminted"}
_PICTURE_SUFFIXES = ("", ".pdf", ".png", ".jpg", ".jpeg", ".eps", ".svg")
_MOST_INPUTS = 20_000

Lines = Mapping[Path, Sequence[str]]
"""For some files, what is read in place of each of their lines."""


class InputFiles:
    def __init__(self, main: Path, macros: Mapping[str, Sequence[str]], *, format_1: bool, lines: Lines) -> None:
        self._lines = lines
        self.read: dict[Path, None] = {}
        """The LaTeX files, in the order of reading."""
        self._main = main
        self._macros = macros
        self._format_1 = format_1
        self._conditionals: set[str] = set()
        self._folders: dict[Path, Path] = {}
        """Where an imported file, and whatever it reads, looks first."""
        self._picture_folders: list[str] = []
        self._read_from: dict[Path, Path] = {}
        self._packages: set[Path] = set()
        self._inputs = 0
        self.warnings: list[str] = []

    def tokens(self, path: Path) -> list[Token]:
        self.read[path] = None
        return read_tokens(path, self._conditionals, format_1=self._format_1, lines=self._lines.get(path))

    def warn(self, command: Token, cause: str) -> None:
        self.warnings.append(f"{self.name(command.file)}, line {command.line}: {cause}")

    def name(self, path: Path) -> str:
        return Path(os.path.relpath(path, self._main.parent)).as_posix()

    def part(self, command: Token, cursor: Cursor, *, in_body: bool) -> tuple[list[Token], list[Token]]:
        r"""The text that a command such as ``\input`` reads: the preamble of its own, if it has one, and the rest."""
        folder = self._folders.get(command.file, self._main.parent)
        cursor.skip("*")
        cursor.optional(command)
        if command.text in _IMPORTS:
            start = folder if command.text.startswith("\\sub") else self._main.parent
            folder = start / self._spelled(cursor.argument(command))
        name = self._file_name(command, cursor)
        path = self._find(name, [folder] if command.text in _IMPORTS else [folder, self._main.parent], (".tex", ""))
        if path is None:
            if in_body and command.text in PLAIN_INPUTS and "\\" not in name:
                raise command.error(f'cannot find the file "{name}"')
            # A preamble also reads files of the TeX installation, and only TeX can work out some names.
            self.warn(command, f'cannot find the file "{name}", so its text is not followed')
            return [], []
        self._refuse_circle(command, name, path)
        self._folders[path] = path.parent if command.text in _SUBFILES else folder
        tokens = self.tokens(path)
        opening = next((at for at, token in enumerate(tokens) if token.text == BEGIN + "document"), None)
        if opening is None or not in_body:
            return [], tokens
        return tokens[:opening], [token for token in tokens[opening + 1 :] if token.text != END + "document"]

    def packages(self, command: Token, names: list[Token]) -> list[Path]:
        """Those that lie with the paper and have not been read yet. The others belong to the TeX installation."""
        folders = [self._folders.get(command.file, self._main.parent), self._main.parent]
        found = []
        for name in self._spelled(names).split(","):
            path = self._find(name, folders, [PACKAGES[command.text]])
            if path is None and "/" in name:
                self.warn(command, f'cannot find the package "{name}", so its macros are not followed')
            elif path and path.resolve() not in self._packages:
                self._packages.add(path.resolve())
                found.append(path)
        return found

    def take_picture_folders(self, command: Token, cursor: Cursor) -> None:
        self._picture_folders = self._spelled(cursor.argument(command)).replace("{", "").split("}")

    def attachment(self, command: Token, cursor: Cursor) -> list[Token]:
        """A picture or a listing as tokens: the command, its options and a hash of the file."""
        cursor.skip("*")
        options = cursor.optional(command) or []
        if command.text == "\\inputminted":
            options += cursor.argument(command)
        name = self._spelled(cursor.argument(command))
        starts = [self._folders.get(command.file, self._main.parent), self._main.parent]
        folders = [start / folder for start in starts for folder in ("", *self._picture_folders)]
        content = name.encode()
        if path := self._find(name, folders, _PICTURE_SUFFIXES):
            content = read_bytes(path) if command.text in _PICTURES else " ".join(read_text(path).split()).encode()
        else:
            self.warn(command, f'cannot find the file "{name}", so its content is not followed')
        return [command, *options, command._replace(text=f"file {sha256(content)}")]

    def _find(self, name: str, folders: Sequence[Path], suffixes: Sequence[str]) -> Path | None:
        """The text is in Unicode's composed form, which the name on the disk need not be."""
        spellings = dict.fromkeys([name, unicodedata.normalize("NFD", name)])
        paths = (folder / f"{spelling}{end}" for folder in folders for spelling in spellings for end in suffixes)
        return next(filter(os.path.isfile, paths), None)

    def _refuse_circle(self, command: Token, name: str, path: Path) -> None:
        reader: Path | None = command.file.resolve()
        self._inputs += 1
        if self._inputs > _MOST_INPUTS:
            raise command.error(f"more than {_MOST_INPUTS:,} files are included")
        while reader:
            if reader == path.resolve():
                raise command.error(f'"{name}" includes itself')
            reader = self._read_from.get(reader)
        self._read_from[path.resolve()] = command.file.resolve()

    def _file_name(self, command: Token, cursor: Cursor) -> str:
        braced = cursor.peek() == "{"
        parts = cursor.argument(command)
        while not braced and cursor.peek() in ("/", ".", "-", "_"):
            parts += [cursor.take(), *cursor.argument(command)]
        return self._spelled(parts)

    def _spelled(self, parts: list[Token]) -> str:
        name = ""
        for part in parts:
            for piece in self._macros.get(part.text, [part.text]):
                name += " " * (name[-1:].isalnum() and piece[0].isalnum()) + piece
        return name.strip('"')
