"""Text as LaTeX: in ASCII, inert, and with places to break whatever is too long for a line."""

import re
import string
import unicodedata

from fsrcheck.bidi import code_point
from fsrcheck.report import formulas, mathtext
from fsrcheck.report.passages import indented_line, one_line

_LONG_WORD = 20
_LONG_TERM = 30
# The comment keeps the source's lines short: TeX reads a line into a buffer of a fixed size.
_BREAK = "\\penalty500\\relax%\n"
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)
_CHARACTERS = {
    **{character: character for character in string.ascii_letters + string.digits + " !'()*+,-./:;=?@"},
    **{symbol: f"$\\{name}$" for name, symbol in reversed(mathtext.SYMBOLS.items()) if not symbol.isascii()},
    **{character: "\\" + character for character in "#$%&_{}"},
    **{character: f"{{{character}}}" for character in "[]"},
    **{raised: f"$^{digit}$" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{lowered: f"$_{digit}$" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{letter: rf"$\mathbb{{{name}}}$" for letter, name in zip("ℕℤℚℝℂ𝔽", "NZQRCF", strict=True)},
    **{letter: rf"$\mathfrak{{{name}}}$" for letter, name in zip("ℭ𝔇", "CD", strict=True)},
    **dict(zip("′−‖…§\u00a0", ["$'$", "$-$", r"$\|$", r"\dots{}", r"\S{}", "~"], strict=True)),
    **dict(zip("“”‘’–—", ["{``}", "{''}", "{`}", "{'}", "{--}", "{---}"], strict=True)),
    **{
        character: f"\\text{name}{{}}"
        for character, name in zip(
            "\\^~|<>`", ["backslash", "asciicircum", "asciitilde", "bar", "less", "greater", "asciigrave"], strict=True
        )
    },
    **{
        letter: f"\\{name}{{}}"
        for letter, name in zip("øØłŁıæÆœŒß", ["o", "O", "l", "L", "i", "ae", "AE", "oe", "OE", "ss"], strict=True)
    },
    # The default encoding has a straight quotation mark only in its typewriter font.
    '"': r"\texttt{\char34}",
}
_SEPARATORS = (",", r"\,", r"\;", "\\ ", r"\quad")
_BREAKS_AFTER = {*_SEPARATORS, *"+-=<>", *(f"\\{name}" for name in ("le", "ge", "in", "oplus", "cdot", "equiv", "lor"))}
_AWAIT_MORE = {"^", "_", "{", *(f"\\{name}" for name in ("frac", "tfrac", "dfrac", "binom", "not"))}


def literal(text: str) -> str:
    """Dollar signs open no mathematics here."""
    return _escape(one_line(text))


def prose(text: str) -> str:
    return "".join(_formula(piece) if is_math else _escape(piece) for piece, is_math in formulas.pieces(one_line(text)))


def code(text: str) -> str:
    return r"\texttt{" + literal(text) + "}"


def listing(text: str) -> str:
    """Lines of code, each a paragraph, so that a long one can break."""
    lines = (re.sub("(?<= ) ", "\u00a0", indented_line(line)) for line in text.split("\n"))
    body = "\n".join(rf"\hangindent=2em\relax\mbox{{}}{_escape(line)}\par" for line in lines)
    return rf"{{\leftskip=1.5em\relax\parskip=0pt\relax\small\ttfamily {body}}}"


def _formula(formula: str) -> str:
    """A formula can break only after an operator or a separator outside all groups. If that is too rare, it is text."""
    terms, depth, previous = [""], 0, ""
    for token in mathtext.tokens(formula):
        depth += (token in ("{", r"\left")) - (token in ("}", r"\right"))
        terms[-1] += token
        if depth == 0 and token in _BREAKS_AFTER and previous not in _AWAIT_MORE:
            terms.append("")
        previous = token.strip() or previous
    if any(len(mathtext.to_unicode(f"${{{term}}}$")) > _LONG_TERM for term in terms):
        return _escape(mathtext.to_unicode(f"${formula}$"))
    return (
        "$"
        + "".join(term + (r"\penalty700\relax " if term.endswith(_SEPARATORS) else "") for term in terms[:-1])
        + terms[-1]
        + "$"
    )


def _escape(text: str) -> str:
    return " ".join(map(_word, unicodedata.normalize("NFC", text).split(" "))).replace(r" $\in$ ", r"~$\in$~")


def _word(word: str) -> str:
    shown = [part for character in word for part in _character(character)]
    for index, part in enumerate(shown[:-1]):
        # Two of these would be joined into a dash or a quotation mark.
        if part in ("-", "'", ",") and shown[index + 1] == part:
            shown[index] += r"\kern0pt{}"
        if len(shown) > _LONG_WORD and (part in (".", "/", r"\_") or index % 8 == 7):
            shown[index] += _BREAK
    return "".join(shown)


def _character(character: str) -> list[str]:
    if character in _CHARACTERS:
        return [_CHARACTERS[character]]
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter in string.ascii_letters and len(marks) == 1 and marks[0] in _ACCENTS:
        return [f"\\{_ACCENTS[marks[0]]}{{{letter}}}"]
    return [_CHARACTERS[part] for part in code_point(character)]
