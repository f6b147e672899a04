r"""A paper's files as one text, with the definitions of its macros and saved boxes set apart.

Only macros that hide structure are expanded, such as one for ``\begin{proof}``. Notation stays as it is written.
"""

from dataclasses import dataclass, field
from pathlib import Path

from fsrcheck.errors import UsageError
from fsrcheck.paper.tokens import BEGIN, END, Cursor, Token, read_tokens

_COMMAND_DEFINERS = {"\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand"}
_INPUTS = {"\\input", "\\include"}
_LAYOUT = {"~", "\\noindent", "\\newpage", "\\clearpage", "\\smallskip", "\\medskip", "\\bigskip", "\\par"}
_MOST_INSERTED_TOKENS = 2_000_000
_COST_OF_INSERTING = 100
"""Counted as that many tokens, so that a short macro that calls itself is stopped soon."""
_MOST_INPUTS = 1000


@dataclass(frozen=True)
class _Macro:
    body: list[Token]
    parameters: int = 0
    default: list[Token] | None = None


@dataclass
class Source:
    body: list[Token] = field(default_factory=list)
    definitions: dict[str, list[str]] = field(default_factory=dict)
    """What each macro, saved box and environment is defined as."""
    theorems: dict[str, str] = field(default_factory=dict)
    r"""The printed name of each environment from ``\newtheorem``."""


def read_source(path: Path) -> Source:
    return _Reader(path).read()


class _Reader:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._cursor = Cursor(read_tokens(path))
        self._source = Source()
        self._structural: dict[str, _Macro] = {}
        self._read_from: dict[Path, Path] = {}
        self._inserted = self._inputs = 0

    def read(self) -> Source:
        body = self._source.body
        while self._cursor:
            token = self._cursor.take()
            if token.text in _LAYOUT or self._define(token):
                continue
            if token.text in _INPUTS:
                self._insert(token, self._input(token))
            elif token.text in self._structural:
                self._insert(token, self._expansion(token))
            elif body or token.text == BEGIN + "document":
                body.append(token)
                if token.text == END + "document":
                    break
        if not body:
            raise UsageError(f"{self._path} is not the main file of a LaTeX paper: it has no \\begin{{document}}")
        return self._source

    def _insert(self, command: Token, tokens: list[Token]) -> None:
        self._inserted += len(tokens) + _COST_OF_INSERTING
        if self._inserted > _MOST_INSERTED_TOKENS:
            raise command.error(f"{command.text} expands without end")
        self._cursor.put_back(tokens)

    def _input(self, command: Token) -> list[Token]:
        name = self._file_name(command)
        candidates = [self._path.parent / f"{name}.tex", self._path.parent / name]
        path = next((path for path in candidates if path.is_file()), None)
        if path is None:
            if self._source.body:
                raise command.error(f'cannot find the file "{name}"')
            return []  # A preamble also reads files of the TeX installation.
        reader: Path | None = command.file.resolve()
        self._inputs += 1
        while reader:
            if reader == path.resolve() or self._inputs > _MOST_INPUTS:
                raise command.error(f'"{name}" includes itself, or too many files are included')
            reader = self._read_from.get(reader)
        self._read_from[path.resolve()] = command.file.resolve()
        return read_tokens(path)

    def _file_name(self, command: Token) -> str:
        braced = self._cursor.peek() == "{"
        parts = [token.text for token in self._cursor.argument(command)]
        while not braced and self._cursor.peek() in ("/", ".", "-", "_"):
            parts += [self._cursor.take().text, self._cursor.name(command)]
        name = ""
        for part in parts:
            for piece in self._source.definitions.get(part, [part]):
                name += " " * (name[-1:].isalnum() and piece[0].isalnum()) + piece
        return name.strip('"')

    def _expansion(self, command: Token) -> list[Token]:
        macro = self._structural[command.text]
        arguments = []
        if macro.default is not None:
            arguments.append(self._cursor.optional(command) or macro.default)
        while len(arguments) < macro.parameters:
            arguments.append(self._cursor.argument(command))
        numbered = {str(number): argument for number, argument in enumerate(arguments, 1)}
        expansion, body = [], Cursor(macro.body)
        while body:
            text = body.take().text
            if text == "#" and body.peek()[:1] in numbered:
                parameter = body.take().text
                expansion += numbered[parameter[0]]
                text = parameter[1:]
            if text:
                expansion.append(command._replace(text=text))
        return expansion

    def _define(self, command: Token) -> bool:
        """Takes the definition that this token opens, if it opens one."""
        cursor = self._cursor
        if command.text in _COMMAND_DEFINERS or command.text == "\\DeclareMathOperator":
            cursor.skip("*")
            name = cursor.name(command)
            count = "".join(token.text for token in cursor.optional(command) or [])
            default = cursor.optional(command)
            self._keep(name, _Macro(cursor.argument(command), int(count[0]) if count.isdecimal() else 0, default))
        elif command.text in ("\\def", "\\gdef", "\\edef", "\\xdef"):
            name = cursor.name(command)
            parameters = sum(token.text == "#" for token in cursor.until("{", command))
            self._keep(name, _Macro(cursor.argument(command), parameters))
        elif command.text == "\\let":
            name = cursor.name(command)
            cursor.skip("=")
            self._note(name, cursor.argument(command))
        elif command.text in ("\\savebox", "\\sbox"):
            name = cursor.name(command)
            self._note(name, cursor.until("{", command) + cursor.argument(command))
        elif command.text in ("\\NewDocumentCommand", "\\RenewDocumentCommand"):
            self._note(cursor.name(command), cursor.argument(command) + cursor.argument(command))
        elif command.text in ("\\newenvironment", "\\renewenvironment"):
            cursor.skip("*")
            name = BEGIN + cursor.name(command)
            self._note(name, cursor.until("{", command) + cursor.argument(command) + cursor.argument(command))
        elif command.text in ("\\newtheorem", "\\spnewtheorem"):
            cursor.skip("*")
            name = cursor.name(command)
            cursor.optional(command)
            self._source.theorems[name] = cursor.name(command).lower()
        elif command.text == "\\declaretheorem":
            cursor.optional(command)
            name = cursor.name(command)
            self._source.theorems[name] = name
        else:
            return False
        return True

    def _keep(self, name: str, macro: _Macro) -> None:
        self._note(name, (macro.default or []) + macro.body)
        hides_structure = any(
            text.startswith((BEGIN, END)) or text in _INPUTS or text == "\\label" or text in self._structural
            for text, _, _ in macro.body
        )
        if hides_structure:
            self._structural[name] = macro
        else:
            self._structural.pop(name, None)

    def _note(self, name: str, tokens: list[Token]) -> None:
        self._source.definitions.setdefault(name, []).extend(token.text for token in tokens)
