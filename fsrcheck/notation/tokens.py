"""The many spellings of a formula, as a few kinds of token."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from fsrcheck.notation.source import Source, shortened


class Token(NamedTuple):
    kind: str
    """One of variable, power (of a bare letter), exponent, number, plus, minus, times, not, open, close and equals."""
    text: str
    name: str = ""
    time: str = ""
    """The i of s_{i+62}."""
    number: int = 0
    """A variable's index or offset, an exponent, or a constant."""


PlacedToken = tuple[int, Token]

_LETTER = "[A-Za-zα-ω𝐀-𝚣]"
_RAISED = "[⁰¹²³⁴-⁹]+"
_EXPONENT = rf"(?:\^|\*\*)\s*(?:[0-9]+|\{{\s*[0-9]+\s*\}}|\(\s*[0-9]+\s*\))|{_RAISED}"
_INDEX = r"[^][(){}\n]{1,40}"
_KINDS = {
    "blank": r"\s+|\$|\\\\(?:\s*&)?|&(?=\s*=)|\\[][(),;:!\s]|\\(?:left|right|[bB]igg?[lr]?|q?quad|nonumber)(?![a-z])"
    r"|\\(?:begin|end)\{[a-z]+\*?\}|(?:\\[pb]?mod|(?i:mod)|%)\s*(?:2\b|\{2\})|\((?i:mod)\s*2\)|[.;,](?=[\s$]*\Z)",
    "plus": r"[+⊕⨁⊻]|\\(?:oplus|veebar)(?![a-z])|(?i:xor)\b",
    "minus": "[-−–]",
    # After a bracket, "^ 0" and "^ 1" are sums.
    "exponent": rf"(?:\^\s*+(?=[{{(]?\s*0*(?:[2-9]|1[0-9]))|\*\*\s*)(?:[0-9]+|\{{\s*[0-9]+\s*\}}|\([0-9]+\))|{_RAISED}",
    "caret": r"\^",
    "times": r"&&?|[*·⋅∙•×∗∧⊗⊙]|\\(?:cdot|times|land|wedge|otimes|odot|&)(?![a-z])|(?i:and)\b",
    "not": r"[~¬!]|\\(?:neg|lnot)(?![a-z])|\\(?:overline|bar)(?=\{)|(?i:not)\b",
    "or": r"[|∨]|\\(?:lor|vee)(?![a-z])|(?i:or)\b",
    "open": r"[(\[{]",
    "close": r"[)\]}]",
    "equals": r"==?|:=|[≡←]|\\(?:equiv|gets|leftarrow)(?![a-z])",
    "number": "[0-9]+",
    # s(t+3) is a variable, but x(1+x) is a product.
    "variable": rf"(?P<name>{_LETTER}++)(?P<index>_?[0-9]+|_{_LETTER}(?:[-+][0-9]+)?|[₀-₉₊₋ᵢⱼₖₙₜ]+"
    rf"|_?\{{{_INDEX}\}}|_?\[{_INDEX}\]|_?\((?![^)]{{0,40}}(?P=name))[^][(){{}}\n^]{{1,40}}\))",
    "power": rf"{_LETTER}(?!{_LETTER}|_)(?:\s*(?:{_EXPONENT}))?",
    "unknown": r"\\?\w+|\.\.\.|.",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items()))
_OFFSET = re.compile(r"([0-9]+)|([^\W\d])(?:([-+])([0-9]+))?|([0-9]+)\+([^\W\d])")


def tokens(source: Source, start: int) -> Iterator[PlacedToken]:
    known: dict[tuple[str | None, str], Token] = {}
    for match in _TOKEN.finditer(source.text, start):
        if match.lastgroup != "blank":
            key = match.lastgroup, match[0]
            if key not in known:
                known[key] = _token(source, match)
            yield match.start(), known[key]


def _token(source: Source, match: re.Match[str]) -> Token:
    kind, text, position = match.lastgroup or "", match[0], match.start()
    if kind == "variable":
        return _variable(source, match)
    if kind in ("power", "exponent"):
        plain = unicodedata.normalize("NFKC", text)
        exponent = source.number(position, re.sub("[^0-9]", "", plain) or "1")
        return Token(kind, text, plain[0] if kind == "power" else "", number=exponent)
    if kind == "number":
        if text not in ("0", "1"):
            raise source.error(position, f"{shortened(text)} is not a bit: the constants are 0 and 1")
        return Token(kind, text, number=int(text))
    if kind == "or":
        raise source.error(position, f'"{text}" is an OR, which an ANF does not have: write a + b + a*b')
    if text in ("...", "…", r"\dots", r"\cdots", r"\ldots"):
        raise source.error(position, "the dots leave terms out: write every term")
    if kind == "unknown":
        shown = shortened(text) if text.isprintable() else ascii(text)[1:-1]
        raise source.error(position, f'"{shown}" is neither a variable, such as x1 or s[i+1], nor an operator')
    return Token("plus" if kind == "caret" else kind, text)


def _variable(source: Source, match: re.Match[str]) -> Token:
    text, position = match[0], match.start()
    name, written = (unicodedata.normalize("NFKC", part) for part in match.group("name", "index"))
    if re.fullmatch(r"_\w[-+][0-9]+", written):
        meanings = f"{name}_{{{written[1:]}}} or {name}{written[:2]} {written[2]} {written[3:]}"
        raise source.error(position, f"{text} is ambiguous: write {meanings}")
    index = _OFFSET.fullmatch(re.sub("[−–]", "-", "".join(written.strip("_()[]{}").split())))
    if not index:
        raise source.error(position, f"the index of {shortened(text)} must be a number, or like i, i+3 or i-3")
    number = source.number(position, index[1] or index[4] or index[5] or "0")
    return Token("variable", text, name, index[2] or index[6] or "", -number if index[3] == "-" else number)
