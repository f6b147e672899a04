r"""A paper's files as one text, with its declarations set apart.

Only macros that hide structure are expanded, such as one for ``\begin{proof}``. Notation stays as it is written.
"""

from pathlib import Path

from fsrcheck.errors import UsageError
from fsrcheck.paper.declarations import Declarations
from fsrcheck.paper.inclusion import ATTACHMENTS, INPUTS, PACKAGES, PLAIN_INPUTS, InputFiles, Lines
from fsrcheck.paper.tokens import BEGIN, END, Cursor, Token

_LAYOUT = {"~", "\\noindent", "\\newpage", "\\clearpage", "\\smallskip", "\\medskip", "\\bigskip", "\\par"}
_MOST_INSERTED_TOKENS = 4_000_000
_COST_OF_INSERTING = 100
"""Counted as that many tokens, so that a short macro that calls itself is stopped soon."""


class Source:
    """With ``format_1``, the paper is read as it was for fingerprints of that format, which saw less of it."""

    def __init__(self, path: Path, *, format_1: bool, lines: Lines) -> None:
        self._format_1 = format_1
        self.declared = Declarations(format_1=format_1)
        self.files = InputFiles(path, self.declared.macros, format_1=format_1, lines=lines)
        self.preamble: list[Token] = []
        """What it holds besides declarations."""
        self.body: list[Token] = []
        self.restated: dict[str, Token] = {}
        """The opening of the statement that each macro of thm-restate prints again."""
        self._restatable: list[str] = []
        self._cursor = Cursor(self.files.tokens(path))
        self._inserted = 0
        while self._cursor and not (self.body and self.body[-1].text == END + "document"):
            self._read(self._cursor.take())
        if not self.body:
            raise UsageError(f"{path} is not the main file of a LaTeX paper: it has no \\begin{{document}}")
        self._warn_of_hidden_files()

    def _read(self, token: Token) -> None:
        if token.text in _LAYOUT or self.declared.take(token, self._cursor, in_body=bool(self.body)):
            return
        if token.text in PLAIN_INPUTS or (self._is_builtin(token) and token.text in INPUTS):
            preamble, text = self.files.part(token, self._cursor, in_body=bool(self.body))
            self._declare(preamble)
            self._insert(token, text)
        elif token.text in self.declared.structural:
            self._insert(token, self.declared.structural[token.text].expansion(token, self._cursor))
        elif self._is_builtin(token) and self._load(token, self._cursor):
            return
        elif self.body or token.text == BEGIN + "document":
            self.body += self._plain_form(token) if self._is_builtin(token) else [token]
        else:
            self.preamble.append(token)

    def _is_builtin(self, token: Token) -> bool:
        return not self._format_1 and token.text not in self.declared.ordinary

    def _insert(self, command: Token, tokens: list[Token]) -> None:
        self._inserted += len(tokens) + _COST_OF_INSERTING
        if self._inserted > _MOST_INSERTED_TOKENS:
            raise command.error(f"{command.text} expands without end")
        self._cursor.put_back(tokens)

    def _load(self, command: Token, cursor: Cursor) -> bool:
        if command.text == "\\graphicspath":
            self.files.take_picture_folders(command, cursor)
        elif command.text in PACKAGES:
            options, names = cursor.optional(command) or [], cursor.argument(command)
            self.preamble += [command, *options, *names]
            for path in self.files.packages(command, names):
                try:
                    self._declare(self.files.tokens(path))
                except UsageError as error:
                    cause = str(error).replace(str(path), self.files.name(path))
                    self.files.warn(command, f"{self.files.name(path)} is not read in full ({cause})")
        else:
            return False
        return True

    def _declare(self, tokens: list[Token]) -> None:
        """Of a package, or of the preamble of a part, only the declarations count."""
        cursor = Cursor(tokens)
        while cursor:
            token = cursor.take()
            if token.text in INPUTS:
                cursor.put_back(self.files.part(token, cursor, in_body=False)[1])
            elif not self.declared.take(token, cursor, in_body=False):
                self._load(token, cursor)

    def _plain_form(self, token: Token) -> list[Token]:
        """A statement of thm-restate or tcolorbox becomes an ordinary one, with its title and its label."""
        cursor = self._cursor
        if token.text in ATTACHMENTS:
            return self.files.attachment(token, cursor)
        if token.text.rstrip("*") == BEGIN + "restatable":
            title = cursor.optional(token)
            self._restatable.append(cursor.name(token))
            opening = self.restated["\\" + cursor.name(token)] = token._replace(text=BEGIN + self._restatable[-1])
            return [opening, *_enclosed(token, "[]", title)]
        if token.text.rstrip("*") == END + "restatable" and self._restatable:
            return [token._replace(text=END + self._restatable.pop())]
        prefix = self.declared.label_prefixes.get(token.text.removeprefix(BEGIN))
        if token.text.startswith(BEGIN) and prefix is not None:
            cursor.optional(token)
            title, name = cursor.argument(token), cursor.name(token)
            label = [token._replace(text="\\label"), token._replace(text=prefix + name)] if name else []
            return [token, *_enclosed(token, "[]", title), *label]
        return [token]

    def _warn_of_hidden_files(self) -> None:
        """Macros that stay as they are written may read files, whose names only TeX works out."""
        readers = INPUTS | ATTACHMENTS
        hiding = {name for name, meaning in self.declared.macros.items() if not readers.isdisjoint(meaning)} - readers
        for token in self.body:
            if token.text in hiding:
                hiding.remove(token.text)
                self.files.warn(token, f"{token.text} reads a file that is not followed")


def _enclosed(place: Token, brackets: str, tokens: list[Token] | None) -> list[Token]:
    return [place._replace(text=brackets[0]), *tokens, place._replace(text=brackets[1])] if tokens else []
