"""The many spellings of a formula, as a few kinds of token."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from fsrcheck import limits
from fsrcheck.errors import UsageError
from fsrcheck.notation.source import Source, shortened


@dataclass(frozen=True, slots=True)
class Token:
    kind: str
    """One of variable, power (of a bare letter), exponent, number, plus, minus, times, or, not, open, close and equals.

    A key is a bit that ``--set`` has fixed.
    The kinds word, table, integer, shift and separator are resolved before a formula is evaluated.
    """
    text: str
    name: str = ""
    time: str = ""
    """The i of s_{i+62}."""
    number: int = 0
    """A variable's index or offset, an exponent, or a constant."""
    step: int = 0
    """The time at which a stage is meant: 1 for the next value, as in x3' and S[t+1][3]."""


PlacedToken = tuple[int, Token]

_LETTER = "[A-Za-zα-ω𝐀-𝚣]"
_RAISED = "[⁰¹²³⁴-⁹]+"
_EXPONENT = rf"(?:\^|\*\*)\s*(?:[0-9]+|\{{\s*[0-9]+\s*\}}|\(\s*[0-9]+\s*\))|{_RAISED}"
_INDEX = r"[^][(){}\n]{1,40}"
_PRIME = r"['′’]|\^\{?\\prime\}?"
_TIME = rf"(?:{_LETTER}(?:\s*+[-+−–]\s*+[0-9]++)?|[0-9]++\s*+\+\s*+{_LETTER})"
_NO_BIT = "(?:[2-9]|[0-9]{2,}+)"
HEX = "0[xX][0-9A-Fa-f]++[uUlL]{0,3}+"
# A shift follows, or a list of arguments.
LOOKED_UP = r"(?=\s*+>>|\s*+\((?:[^(),]|\([^()]{0,40}\)){1,80}+(?<!\\),)"
# ``_pattern`` fills in the words in capitals.
_KINDS = {
    "blank": r"\s+|\$|\\\\(?:\s*&)?|&(?=\s*=)|\\[][(),;:!\s]|\\(?:left|right|[bB]igg?[lr]?|q?quad|nonumber)(?![a-z])"
    r"|\\(?:begin|end)\{[a-z]+\*?\}|(?:\\[pb]?mod|(?i:mod)|%)\s*(?:2\b|\{2\})|\((?i:mod)\s*2\)|[.;,](?=[\s$]*\Z)",
    # Elsewhere 0x3 is the product of 0 and x3.
    "table": rf"(?:{HEX}|[0-9]++[uUlL]{{0,3}}+(?=\s*+>>)|NAMES){LOOKED_UP}|(?=0[xX][0-9]*+[A-Fa-f]){HEX}\b",
    "word": rf"(?:NAMES)(?![\w₊₋\[{{]|\(\s*+(?:[0-9]++|{_TIME})\s*+\))",
    "shift": "<<|>>",
    "separator": r"[;,]|\.(?=[ \t$]*+\n)",
    "plus": r"[+⊕⨁⊻]|\\(?:oplus|veebar)(?![a-z])|(?i:xor)\b",
    "minus": "[-−–]",
    # After a bracket, "^ 0" and "^ 1" are sums.
    "exponent": rf"(?:\^\s*+(?=[{{(]?\s*0*(?:[2-9]|1[0-9]))|\*\*\s*)"
    rf"(?:[0-9]++(?![uUlL]*\s*>>)|\{{\s*[0-9]+\s*\}}|\([0-9]+\))|{_RAISED}",
    "caret": r"\^",
    "times": r"&&?|[*·⋅∙•×∗∧⊗⊙]|\\(?:cdot|times|land|wedge|otimes|odot|&)(?![a-z])|(?i:and)\b",
    "not": r"[~¬!]|\\(?:neg|lnot)(?![a-z])|\\(?:overline|bar)(?=\{)|(?i:not)\b",
    "or": r"\|\|?|∨|\\(?:lor|vee)(?![a-z])|(?i:or)\b",
    "open": r"[(\[{]",
    "close": r"[)\]}]",
    "equals": r"==?|:=|[≡←]|\\(?:equiv|gets|leftarrow)(?![a-z])",
    "number": "[0-9]+",
    # s(t+3) is a variable, but x(1+x) is a product.
    "variable": rf"(?P<name>NAME)(?P<early_prime>{_PRIME})?(?P<index>_?[0-9]+|_{_LETTER}(?:[-+][0-9]+)?|[₀-₉₊₋ᵢⱼₖₙₜ]+"
    rf"|_?\{{{_INDEX}\}}|_?\[{_INDEX}\]|_?\((?![^)]{{0,40}}(?P=name))[^][(){{}}\n^]{{1,40}}\))"
    rf"STAGE(?P<prime>{_PRIME})?",
    "power": rf"{_LETTER}(?!{_LETTER}|_)(?:(?!\s*+\^\s*+{HEX}{LOOKED_UP})\s*(?:{_EXPONENT}))?",
    "unknown": r"\\?\w+|\.\.\.|.",
}
_NO_FORMULA = {
    "more terms": "this formula was shortened for the terminal: save the output of analyze --json, and give that file",
    "the output of a circuit": "this register has no ANF to print: give the file that it came from",
    r"(?:>=?|[≥⩾]|\\geq?(?:slant)?)\s*+[0-9]": "leave out the range of the index, such as i ≥ 0",
}
"""What gets copied along with a formula, or in place of one."""
_DEFINED = re.compile(r"[ \t]*+=")
_OFFSET = re.compile(r"([0-9]+)|([^\W\d])(?:([-+])([0-9]+))?|([0-9]+)\+([^\W\d])")
# x2[1] and s[t][1] are products with the constant 1, unless another index in the text shows that they cannot be.
_HAS_LONG_NAMES = re.compile(rf"{_LETTER}_?[0-9]++(?:_[0-9{{]|[\[({{]\s*+(?:{_NO_BIT}|{_TIME})\s*+[\])}}])")
_HAS_TWO_INDICES = re.compile(rf"{_LETTER}\[\s*+{_TIME}\s*+\]\[\s*+{_NO_BIT}\s*+\]")


def tokens(source: Source, start: int, words: Collection[str], tables: Mapping[str, str]) -> Iterator[PlacedToken]:
    """``words`` are names that may stand without an index, and ``tables`` the lookup constants that have a name."""
    pattern = _pattern(source.text, start, words, tables)
    known: dict[str | None, dict[str, Token]] = {kind: {} for kind in _KINDS}
    for match in pattern.finditer(source.text, start):
        if (kind := match.lastgroup) != "blank":
            if (token := known[kind].get(match[0])) is None:
                token = known[kind][match[0]] = _token(source, match, tables)
            yield match.start(), token


def _pattern(text: str, start: int, words: Collection[str], tables: Collection[str]) -> re.Pattern[str]:
    name = rf"{_LETTER}++"
    if _HAS_LONG_NAMES.search(text, start):
        name += rf"(?:_?[0-9]++(?=_[0-9{{]|_{_LETTER}|[\[({{]\s*+(?:[0-9]++|{_TIME})\s*+[\])}}]))?+"
    stage = r"(?:\[\s*+(?P<stage>[0-9]++)\s*+\])?" if _HAS_TWO_INDICES.search(text, start) else "(?P<stage>(?!))?"
    kinds = _KINDS | {
        "table": _KINDS["table"].replace("NAMES", _one_of(tables)),
        "word": _KINDS["word"].replace("NAMES", _one_of(words)),
        "variable": _KINDS["variable"].replace("NAME", name).replace("STAGE", stage),
    }
    return re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items()))


def _one_of(names: Collection[str]) -> str:
    return "|".join(map(re.escape, sorted(names))) or "(?!)"


def _token(source: Source, match: re.Match[str], tables: Mapping[str, str]) -> Token:
    kind, text, position = match.lastgroup or "", match[0], match.start()
    if kind == "variable":
        return _variable(source, match)
    if kind in ("power", "exponent"):
        plain = unicodedata.normalize("NFKC", text)
        exponent = source.number(position, re.sub("[^0-9]", "", plain) or "1")
        return Token(kind, text, plain[0] if kind == "power" else "", number=exponent)
    if kind == "table":
        digits = tables.get(text, text).rstrip("uUlL")
        if len(digits) > 2 + 2**limits.MAX_LOOKUP_BITS:
            raise source.error(position, f"{shortened(text)} is too long for a lookup constant")
        return Token(kind, text, number=int(digits, 16 if digits[1:2] in ("x", "X") else 10))
    if kind == "number":
        return Token(kind if text in ("0", "1") else "integer", text, number=int(text) if len(text) < 20 else -1)
    if text in ("...", "…", r"\dots", r"\cdots", r"\ldots"):
        raise source.error(position, "the dots leave terms out: write every term")
    if kind == "unknown":
        for pattern, cause in _NO_FORMULA.items():
            if re.compile(pattern).match(source.text, position):
                raise source.error(position, cause)
        if text.isidentifier() and _DEFINED.match(source.text, match.end()):
            raise without_index(source, position, text)
        raise unknown(source, position, text)
    return Token("plus" if kind == "caret" else kind, text)


def unknown(source: Source, position: int, text: str) -> UsageError:
    shown = shortened(text) if text.isprintable() else ascii(text)[1:-1]
    hint = f" (for a key bit, add --set {shown}=0 or 1)" if text.isidentifier() else ""
    return source.error(position, f'"{shown}" is neither a variable, such as x1 or s[i+1], nor an operator{hint}')


def without_index(source: Source, position: int, name: str) -> UsageError:
    shown = shortened(name)
    return source.error(position, f'"{shown}" has no index: an equation defines a bit, such as {shown}[i]')


def _variable(source: Source, match: re.Match[str]) -> Token:
    text, position = match[0], match.start()
    name, written = (unicodedata.normalize("NFKC", part) for part in match.group("name", "index"))
    if re.fullmatch(r"_\w[-+][0-9]+", written):
        meanings = f"{name}_{{{written[1:]}}} or {name}{written[:2]} {written[2]} {written[3:]}"
        raise source.error(position, f"{text} is ambiguous: write {meanings}")
    index = _OFFSET.fullmatch(re.sub("[−–]", "-", "".join(written.strip("_()[]{}").split())))
    if not index:
        hint = f" (for a lookup constant, add a line {shortened(name)} = 0x…)" if "," in written else ""
        raise source.error(position, f"the index of {shortened(text)} must be a number, or like i, i+3 or i-3{hint}")
    number = source.number(position, index[1] or index[4] or index[5] or "0") * (-1 if index[3] == "-" else 1)
    time, step = index[2] or index[6] or "", bool(match["early_prime"]) + bool(match["prime"])
    if name[-1].isdigit() and time == name.rstrip("_0123456789"):
        raise source.error(position, f"{text} mixes a bit with a bare {time}: write x1*x0, or x1(t) for a sequence")
    if match["stage"]:
        if not time:
            raise source.error(position, f"the first index of {shortened(text)} must be the time, such as t or t+1")
        return Token("variable", text, name, "", source.number(position, match["stage"]), step + number)
    return Token("variable", text, name, time, number, step)
