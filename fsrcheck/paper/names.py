r"""The names that a text uses: the stems of its words, and the symbols in its formulas.

A name is a string, and a symbol's begins with ``$``. A macro stands for its own name and for those in its meaning, so
``\chi`` is found in ``\character{v}`` too.

A longer term is matched by its first two words. A symbol covers its subscripts, unless it is defined with a number:
``$f$`` covers ``f_0``, and ``$f_3$`` covers only itself.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from fsrcheck.paper.document import Document, group_end
from fsrcheck.paper.sentences import modes
from fsrcheck.paper.tokens import BEGIN, END, words_of

_FONT = re.compile(r"\\(math(bb|bf|cal|frak|rm|scr|sf|tt)|text(bf|sc|sf|tt)|bm|boldsymbol|operatorname|bf|cal|rm)")
_NO_SYMBOL = re.compile(
    r"\\(left|right|[bB]igg?[lr]?|q?quad|[lc]?dots|text\w*|mbox|ensuremath|math\w+|\w+style|frac|xspace|\W)"
)
_OPERATOR_SIGNS = "*|!"
_ENDING = re.compile(r"(?<=...)(ility|ilitie|le|icity|ity|itie|ic|ie|y|ed|ing|ly|ness|e)$")
_PLURAL = re.compile(r"(?<=..[^s])s$")
_NEGATION = re.compile(r"(un|non|in|ir|im|a)(?=.{5})")
_BETWEEN_WORDS = {"-", "{", "}", "\\emph", "\\textit", "\\textbf"}

Names = tuple[str, ...]


@lru_cache(maxsize=2**16)
def stem(word: str) -> str:
    """One form for "reducible" and "reducibility", or for "period", "periods" and "periodic"."""
    return _ENDING.sub("", _PLURAL.sub("", word.lower()))


class Vocabulary:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._macros = document.macros
        self._of_macros: dict[tuple[str, bool], Names] = {}
        self.at = self.of_words(document.words)
        """The names at each position of the text. The one that says most comes first."""

    def of_words(self, words: Sequence[str]) -> list[Names]:
        return [
            (*names, *self._behind(word, math)) if word in self._macros else names
            for word, (names, math) in zip(words, self._written(words, math=False), strict=True)
        ]

    def of_term(self, term: str) -> str | None:
        """What marks a use of a term: its first symbol, or else its first two words."""
        names = [names for names, _ in self._written(words_of(term), math=False) if names]
        return name_of_phrase(names)

    def labels(self, span: range) -> Iterator[tuple[int, str]]:
        """The labels that the text refers to, each with the position of its reference."""
        words = self._document.words
        for position in span:
            if self._refers(words[position]):
                for label in "".join(words[position + 1 : _argument_end(words, position)]).strip("*[]{}").split(","):
                    yield position, label

    def _refers(self, word: str) -> bool:
        return word.startswith("\\") and any(
            name.startswith("\\") and name.endswith("ref") for name in (word, *self._macros.get(word, ()))
        )

    def _written(self, words: Sequence[str], *, math: bool) -> Iterator[tuple[Names, bool]]:
        """The names of each token, without looking into macros, and whether it is in a formula."""
        previous, skipped_until = "", 0
        for position, (word, (in_formula, _)) in enumerate(zip(words, modes(words, math=math), strict=True)):
            names: Names = ()
            if position < skipped_until:
                pass
            elif word.startswith("\\cite") or self._refers(word):
                skipped_until = _argument_end(words, position)
            elif in_formula:
                names = self._symbols(words, position)
            elif word[0].isalnum():
                own = stem(word)
                affirmed = [own[negation.end() :]] if (negation := _NEGATION.match(own)) else []
                names = (*([f"{previous} {own}"] if previous else []), own, *affirmed)
            elif word in self._macros:
                names = ("$" + word,)
            if word not in _BETWEEN_WORDS:
                previous = stem(word) if names and word[0].isalnum() and not in_formula else ""
            yield names, in_formula

    def _symbols(self, words: Sequence[str], position: int) -> Names:
        """A symbol with a subscript, such as ``f_3``, is also a use of the bare symbol."""
        word = words[position]
        if word.startswith("\\"):
            is_symbol = not (
                word.startswith((BEGIN, END)) or _NO_SYMBOL.fullmatch(word) or self._font(word) is not None
            )
            symbols = [word] if is_symbol else []
        elif word[0].isalnum():
            before = words[max(position - 2, 0) : position]
            font = next((self._font(command) for command in reversed(before) if command != "{"), None)
            symbols = [f"{font} {word}"] if font else [letter for letter in word if letter.isalpha()]
        else:
            symbols = [word] if word in _OPERATOR_SIGNS or not word.isascii() else []
        after = [text for text in words[position + 1 : position + 6] if text not in ("{", "}")]
        if symbols and len(after) > 1 and after[0] == "_":
            symbols.insert(0, f"{symbols[-1]}_{after[1][0]}")
        return tuple("$" + symbol for symbol in symbols)

    def _font(self, command: str) -> str | None:
        """The font that a command sets. That of a macro which only prints its argument is the empty text."""
        for _ in range(8):
            if _FONT.fullmatch(command):
                return command
            meaning = [word for word in self._macros.get(command, ()) if word not in ("{", "}", "\\ensuremath")]
            if meaning[-2:] != ["#", "1"] or len(meaning) > 3:
                break
            if len(meaning) == 2:
                return ""
            command = meaning[0]
        return None

    def _behind(self, macro: str, math: bool) -> Names:
        if (macro, math) not in self._of_macros:
            names: dict[str, None] = {}
            pending, seen = [(macro, math)], {(macro, math)}
            while pending:
                name, mode = pending.pop()
                meaning = self._macros[name]
                for word, (written, in_formula) in zip(meaning, self._written(meaning, math=mode), strict=True):
                    names |= dict.fromkeys(written)
                    if word in self._macros and (word, in_formula) not in seen:
                        seen.add((word, in_formula))
                        pending.append((word, in_formula))
            self._of_macros[macro, math] = tuple(names)
        return self._of_macros[macro, math]


def name_of_phrase(names: Sequence[Names]) -> str | None:
    """Given the names of a phrase's tokens: its first pair of words, or else its first name."""
    pairs = (own[0] for own in names[1:] if own and " " in own[0] and not own[0].startswith("$"))
    alone = (name for own in names for name in own if name.startswith("$") or " " not in name)
    return next(pairs, None) or next(alone, None)


def _argument_end(words: Sequence[str], command: int) -> int:
    start = command + 1 + (words[command + 1 : command + 2] == ["*"])
    if words[start : start + 1] == ["["] and "]" in words[start : start + 40]:
        start = words.index("]", start) + 1
        if words[command] == "\\hyperref":
            return start
    return group_end(words, start) if words[start : start + 1] == ["{"] else start
