"""Which formulas may be typeset. Any other is shown as the text it is, in every format.

TeX is a programming language, so only a small grammar of known commands is let through. It also leaves out what
would stop pdflatex: a missing argument, a double script, an unmatched brace or ``\\left``.
"""

import re
import string
from collections.abc import Iterator

from fsrcheck.report import mathtext

_LONGEST = 1000
_DEEPEST = 12


def _commands(*names: str) -> frozenset[str]:
    return frozenset("\\" + name for name in names)


_CHARACTERS = frozenset(string.ascii_letters + string.digits + "+-*/=<>()[]|,.;:!?")
_SYMBOLS = _CHARACTERS | _commands(*mathtext.SYMBOLS, *mathtext.OPERATOR_NAMES, *"{}|,;:! ", "quad", "qquad", "bmod")
# These expand to several tokens, so TeX takes them as a script or an argument only in braces.
_COMPOUND = _commands(*mathtext.OPERATOR_NAMES, *",;:! ", "quad", "qquad", "bmod", "colon", "iff", "implies", "mapsto")
_COMPOUND |= _commands("ne", "neq", "notin", "dots", "ldots", "cdots", "sum", "prod")
_COMPOUND |= {symbol for symbol in _SYMBOLS if symbol.startswith(r"\big")}
_DELIMITERS = frozenset("()[]|./") | _commands(
    *"{}|", "lfloor", "rfloor", "lceil", "rceil", "langle", "rangle", "lvert", "rvert"
)
_SIZERS = _commands(*mathtext.SIZERS)
_ARITY = dict.fromkeys(_commands(*mathtext.FONTS, *mathtext.ACCENTS, "pmod", "sqrt"), 1)
_ARITY |= dict.fromkeys(_commands("frac", "tfrac", "dfrac", "binom"), 2)
_ALPHABETS = _commands("mathrm", "mathbf", "mathit", "mathsf", "mathtt", "mathbb", "mathcal", "mathfrak")
_WORDS = re.compile(r"\\text *\{[A-Za-z0-9 ,.;:()'-]*\}")


class _UnsafeError(Exception):
    pass


def is_safe(formula: str) -> bool:
    """Whether the formula, given without its dollar signs, is one that every format can typeset."""
    if len(formula) > _LONGEST or not formula.strip() or re.search(r"\n *\n", formula):
        return False
    tokens = [token for token in mathtext.tokens(_WORDS.sub(lambda _: r"\mathrm{x}", formula)) if token not in " \n"]
    try:
        _sequence(["", *reversed(tokens)], "", 0)
    except (_UnsafeError, IndexError):
        return False
    return True


def pieces(text: str) -> Iterator[tuple[str, bool]]:
    """Each piece, and whether to typeset it. A formula that is not safe is text, with its dollar signs."""
    for piece, is_math in mathtext.pieces(text):
        yield (f"${piece}$", False) if is_math and not is_safe(piece) else (piece, is_math)


def _require(condition: bool) -> None:
    if not condition:
        raise _UnsafeError


def _sequence(remaining: list[str], closer: str, depth: int) -> None:
    """Consumes the tokens, which are in reverse, up to the closer."""
    _require(depth <= _DEEPEST)
    scripts: set[str] = set()
    previous = ""
    while (token := remaining.pop()) != closer:
        if token in ("^", "_", "'"):
            # A prime is a superscript, which the primes and the superscript straight after it join.
            level = "_" if token == "_" else "^"
            _require(level not in scripts or (previous == "'" and level == "^"))
            scripts.add(level)
            if token != "'":
                _argument(remaining, depth)
        else:
            _atom(token, remaining, depth)
            # Spacing is no base for a script.
            if token not in _commands(*",;:! ", "quad", "qquad"):
                scripts.clear()
        previous = token


def _atom(token: str, remaining: list[str], depth: int) -> None:
    if token == "{":
        _sequence(remaining, "}", depth + 1)
    elif token in _SIZERS:
        _require(token != r"\right" and remaining.pop() in _DELIMITERS)
        if token == r"\left":
            _sequence(remaining, r"\right", depth + 1)
            _require(remaining.pop() in _DELIMITERS)
    elif token == r"\not":
        _require(remaining.pop() in _SYMBOLS - _COMPOUND)
    elif token in _ARITY:
        _require(remaining[-1] not in ("[", "*"))
        for _ in range(_ARITY[token]):
            _require(remaining[-1] not in _ALPHABETS)
            _argument(remaining, depth)
    else:
        _require(token in _SYMBOLS)


def _argument(remaining: list[str], depth: int) -> None:
    token = remaining.pop()
    _require(token == "{" or token in _ALPHABETS or (token in _SYMBOLS and token not in _COMPOUND))
    _atom(token, remaining, depth)
