"""One LaTeX file as words, signs and commands: what is left when layout, comments and switched-off text are gone."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pylatexenc.latexwalker import LatexWalker, LatexWalkerEndOfStream, LatexWalkerError
from pylatexenc.macrospec import LatexContextDb

from fsrcheck.errors import UsageError
from fsrcheck.files import read_text

BEGIN, END = "\\begin ", "\\end "
"""The opening of the token for an environment's edge. Its name follows."""

_VERBATIM_ENVIRONMENTS = {"verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment"}
_VERBATIM_ARGUMENTS = {
    "verb": re.compile(r"\*?(\S).*?\1"),
    "lstinline": re.compile(r"(?:\[.*?\])?(?:\{.*?\}|(\S).*?\1)"),
    "url": re.compile(r"\{[^{}]*\}"),
    "href": re.compile(r"\{[^{}]*\}"),
}
_ENVIRONMENT_NAME = re.compile(r"\s*\{([^{}\\#%]+)\}")
_WORD = re.compile(r"[^\W_]+")
_NOT_CONDITIONALS = {"\\iff", "\\ifthenelse"}


class Token(NamedTuple):
    text: str
    file: Path
    line: int

    def error(self, cause: str) -> UsageError:
        return UsageError(f"{self.file}, line {self.line}: {cause}")


def read_tokens(path: Path) -> list[Token]:
    text = read_text(path)
    if "\0" in text or text.startswith("%PDF"):
        raise UsageError(f"{path} is not LaTeX source but a binary file: give the .tex file")
    tokens = list(_switched_on(_scan(text, path)))
    _check_braces(tokens)
    return tokens


def _scan(text: str, path: Path) -> Iterator[Token]:
    line_starts = [0, *(match.end() for match in re.finditer("\n", text))]
    walker = LatexWalker(text, latex_context=LatexContextDb(), tolerant_parsing=False)
    state = walker.make_parsing_state()
    position = 0
    while True:
        try:
            found = walker.get_token(position, environments=False, parsing_state=state)
        except LatexWalkerEndOfStream:
            return
        except (LatexWalkerError, IndexError) as error:
            raise UsageError(f"{path}, line {bisect_right(line_starts, position)}: this is not valid LaTeX") from error
        position = found.pos + found.len
        token = Token(found.arg, path, bisect_right(line_starts, found.pos))
        if found.tok == "macro":
            token, position = _command(token, text, position)
        elif found.tok == "char" and (word := _WORD.match(text, found.pos)):
            token, position = Token(word[0], path, token.line), word.end()
        if token.text == "\\endinput":
            return
        if found.tok != "comment" and token.text.strip():
            yield token
        if token.text == END + "document":
            return


def _command(token: Token, text: str, position: int) -> tuple[Token, int]:
    """A command with whatever TeX would not read as tokens after it, and the position that follows."""
    name = token.text
    if name in ("begin", "end") and (named := _ENVIRONMENT_NAME.match(text, position)):
        environment = named[1].strip()
        if name == "end" or environment not in _VERBATIM_ENVIRONMENTS:
            return token._replace(text=f"\\{name} {environment}"), named.end()
        content, closing, _ = text[named.end() :].partition(f"\\end{{{environment}}}")
        if not closing:
            raise token.error(f"\\begin{{{environment}}} is never closed")
        kept = "" if environment == "comment" else " ".join(["verbatim", *content.split()])
        return token._replace(text=kept), named.end() + len(content) + len(closing)
    if name in _VERBATIM_ARGUMENTS and (argument := _VERBATIM_ARGUMENTS[name].match(text, position)):
        return token._replace(text=f"\\{name}{argument[0]}"), argument.end()
    return token._replace(text="\\" + name if name.strip() else ""), position


def _switched_on(tokens: Iterable[Token]) -> Iterator[Token]:
    r"""Drops what ``\iffalse`` hides. Other conditionals are not evaluated."""
    opened: list[Token] = []
    hidden_at: int | None = None
    recent = ["", ""]
    for token in tokens:
        is_only_named = recent[1] == "\\newif" or "\\let" in recent
        recent = [recent[1], token.text]
        if token.text.startswith("\\if") and token.text not in _NOT_CONDITIONALS and not is_only_named:
            opened.append(token)
            if hidden_at is None and token.text == "\\iffalse":
                hidden_at = len(opened)
        elif token.text == "\\else" and hidden_at == len(opened):
            hidden_at = None
            continue
        elif token.text == "\\fi" and opened:
            if hidden_at == len(opened):
                hidden_at = None
            if opened.pop().text == "\\iffalse":
                continue
        if hidden_at is None:
            yield token
    if hidden_at is not None:
        raise opened[hidden_at - 1].error("\\iffalse has no \\fi")


def _check_braces(tokens: Iterable[Token]) -> None:
    opened = []
    for token in tokens:
        if token.text == "{":
            opened.append(token)
        elif token.text == "}":
            if not opened:
                raise token.error("this } closes nothing")
            opened.pop()
    if opened:
        raise opened[-1].error("this { is never closed")


class Cursor:
    """Takes tokens, and the arguments of commands, off the front of a text."""

    def __init__(self, tokens: list[Token]) -> None:
        self._pending = tokens[::-1]

    def __bool__(self) -> bool:
        return bool(self._pending)

    def peek(self) -> str:
        return self._pending[-1].text if self._pending else ""

    def take(self) -> Token:
        return self._pending.pop()

    def put_back(self, tokens: list[Token]) -> None:
        self._pending.extend(reversed(tokens))

    def skip(self, text: str) -> None:
        if self.peek() == text:
            self.take()

    def until(self, closing: str, command: Token) -> list[Token]:
        """What comes before ``closing`` outside all braces."""
        taken, depth = [], 0
        while depth or self.peek() != closing:
            if not self or depth < 0:
                raise command.error(f"an argument of {command.text} lacks its {closing}")
            taken.append(self.take())
            depth += (taken[-1].text == "{") - (taken[-1].text == "}")
        return taken

    def optional(self, command: Token, brackets: str = "[]") -> list[Token] | None:
        if self.peek() != brackets[0]:
            return None
        self.take()
        inside = self.until(brackets[1], command)
        self.take()
        return inside

    def argument(self, command: Token) -> list[Token]:
        if not self:
            raise command.error(f"{command.text} lacks an argument")
        return [self.take()] if self.peek() != "{" else self.optional(command, "{}") or []

    def name(self, command: Token) -> str:
        return "".join(token.text for token in self.argument(command))
