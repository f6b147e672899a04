"""One LaTeX file as words, signs and commands: what is left when layout, comments and switched-off text are gone."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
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
_PACKAGE_COMMAND = re.compile(r"[A-Za-z@]+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_TEX_CONDITIONAL = re.compile(r"\\if(|x|num|dim|odd|cat|case|true|false|defined|csname|[hvm]mode|inner|void|[hv]box)")
_TESTING_MACRO = re.compile(r"\\if(f|thenelse|toggle|bool(exp[re])?|blank|str\w+|(un)?def\w*|cs\w+)")


class Token(NamedTuple):
    text: str
    file: Path
    line: int

    def error(self, cause: str) -> UsageError:
        return UsageError(f"{self.file}, line {self.line}: {cause}")


def normalised(text: str) -> str:
    """In Unicode's composed form, and without the characters that print nothing."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def read_tokens(
    path: Path, conditionals: set[str], *, format_1: bool = False, lines: Sequence[str] | None = None
) -> list[Token]:
    r"""``conditionals`` are those from ``\newif``. The file adds its own.

    ``lines`` are read in place of the file's. Each counts as one line, however many line breaks it holds.
    """
    if lines is None:
        lines = re.split("(?<=\n)", read_text(path))
    lines = [re.sub("\r\n?", "\n", line if format_1 else normalised(line)) for line in lines]
    text = "".join(lines)
    if "\0" in text or text.startswith("%PDF"):
        raise UsageError(f"{path} is not LaTeX source but a binary file: give the .tex file")
    tokens = list(_switched_on(_scan(text, [0, *accumulate(map(len, lines[:-1]))], path), conditionals))
    _check_braces(tokens)
    return tokens


def words_of(text: str) -> list[str]:
    """The tokens of a term or of a claim's statement. These are not LaTeX files, so nothing in them is an error."""
    return re.findall(rf"\\[A-Za-z]+|\\\S|{_WORD.pattern}|\$\$|\S", normalised(text))


def _scan(text: str, line_starts: list[int], path: Path) -> Iterator[Token]:
    is_package = path.suffix in (".sty", ".cls")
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
        if found.tok == "macro" and is_package and "@" in (name := _package_command(text, found.pos)):
            token, position = token._replace(text="\\" + name), found.pos + 1 + len(name)
        elif found.tok == "macro":
            token, position = _command(token, text, position)
        elif found.tok == "char" and (word := _WORD.match(text, found.pos)):
            token, position = Token(word[0], path, token.line), word.end()
        if found.tok != "comment" and token.text.strip():
            yield token


def _package_command(text: str, backslash: int) -> str:
    """In a package, @ is a letter."""
    name = _PACKAGE_COMMAND.match(text, backslash + 1)
    return name[0] if name else ""


def _command(token: Token, text: str, position: int) -> tuple[Token, int]:
    """A command with whatever TeX would not read as tokens after it, and the position that follows."""
    name = token.text
    if name in ("begin", "end") and (named := _ENVIRONMENT_NAME.match(text, position)):
        environment = named[1].strip()
        if name == "end" or environment not in _VERBATIM_ENVIRONMENTS:
            return token._replace(text=f"\\{name} {environment}"), named.end()
        closing = f"\\end{{{environment}}}"
        if (stop := text.find(closing, named.end())) < 0:
            raise token.error(f"\\begin{{{environment}}} is never closed")
        kept = "" if environment == "comment" else " ".join(["verbatim", *text[named.end() : stop].split()])
        return token._replace(text=kept), stop + len(closing)
    if name in _VERBATIM_ARGUMENTS and (argument := _VERBATIM_ARGUMENTS[name].match(text, position)):
        return token._replace(text=f"\\{name}{argument[0]}"), argument.end()
    return token._replace(text="\\" + name if name.strip() else ""), position


def _switched_on(tokens: Iterator[Token], conditionals: set[str]) -> Iterator[Token]:
    r"""Drops what ``\iffalse`` hides, and what follows the end of the file. Other conditionals are not evaluated."""
    opened: list[Token] = []
    hidden_at: int | None = None
    recent = ["", ""]
    depth = 0
    token = next(tokens, None)
    while token:
        text = token.text
        if not (hidden_at or depth) and (text == END + "document" or (text == "\\endinput" and not opened)):
            yield from [token] if text != "\\endinput" else []
            return
        following = next(tokens, None)
        is_shown = hidden_at is None
        if recent[1] == "\\newif":
            conditionals.add(text)
        elif _is_conditional(text, following, conditionals) and "\\let" not in recent and recent[1] != "\\def":
            opened.append(token)
            if is_shown and text == "\\iffalse":
                hidden_at, is_shown = len(opened), False
        elif text == "\\else" and hidden_at == len(opened):
            hidden_at = None
        elif text == "\\fi" and opened:
            if hidden_at == len(opened):
                hidden_at = None
            is_shown &= opened.pop().text != "\\iffalse"
        if is_shown:
            depth += (text == "{") - (text == "}")
            yield token
        recent, token = [recent[1], text], following
    if hidden_at is not None:
        raise opened[hidden_at - 1].error("\\iffalse has no \\fi")


def _is_conditional(command: str, following: Token | None, declared: set[str]) -> bool:
    r"""Whether it needs a ``\fi``. A macro such as ``\iftoggle`` takes its test as an argument, and needs none."""
    if not command.startswith("\\if"):
        return False
    if command in declared or _TEX_CONDITIONAL.fullmatch(command):
        return True
    return not (_TESTING_MACRO.fullmatch(command) or (following and following.text in ("{", "}", "[")))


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

    def ahead(self, count: int) -> list[str]:
        return [token.text for token in self._pending[: -count - 1 : -1]]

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
