"""Text with ``$…$`` mathematics: splitting it, and showing it where nothing can be typeset."""

import re
from collections.abc import Iterator

SYMBOLS = {
    **dict(zip(["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta"], "αβγδεζηθ", strict=True)),
    **dict(zip(["iota", "kappa", "lambda", "mu", "nu", "xi", "pi", "rho"], "ικλμνξπρ", strict=True)),
    **dict(zip(["sigma", "tau", "phi", "varphi", "chi", "psi", "omega", "ell"], "στφφχψωℓ", strict=True)),
    **dict(zip(["Gamma", "Delta", "Theta", "Lambda", "Pi", "Sigma", "Phi", "Omega"], "ΓΔΘΛΠΣΦΩ", strict=True)),
    **dict(zip(["le", "leq", "ge", "geq", "ne", "neq", "equiv", "approx", "sim"], "≤≤≥≥≠≠≡≈∼", strict=True)),
    **dict(zip(["in", "notin", "ni", "subset", "subseteq", "subsetneq", "nsubseteq"], "∈∉∋⊂⊆⊊⊈", strict=True)),
    **dict(zip(["supset", "supseteq", "cup", "cap", "bigcup", "bigcap", "setminus"], "⊃⊇∪∩⋃⋂∖", strict=True)),
    **dict(zip(["oplus", "bigoplus", "cdot", "times", "ast", "circ", "pm", "sum", "prod"], "⊕⊕·×*∘±ΣΠ", strict=True)),
    **dict(zip(["wedge", "land", "vee", "lor", "neg", "lnot", "forall", "exists"], "∧∧∨∨¬¬∀∃", strict=True)),
    **dict(zip(["to", "rightarrow", "mapsto", "Rightarrow", "implies", "iff"], "→→↦⇒⇒⇔", strict=True)),
    **dict(zip(["Leftrightarrow", "Leftarrow", "dots", "ldots", "cdots", "infty"], "⇔⇐………∞", strict=True)),
    **dict(zip(["lfloor", "rfloor", "lceil", "rceil", "langle", "rangle"], "⌊⌋⌈⌉⟨⟩", strict=True)),
    **dict(zip(["mid", "nmid", "parallel", "lvert", "rvert", "colon", "prime"], "|∤‖||:′", strict=True)),
    **dict(zip(["emptyset", "varnothing", "bigvee", "bigwedge"], "∅∅⋁⋀", strict=True)),
}
"""The commands that stand for one character."""
OPERATOR_NAMES = ("min", "max", "gcd", "log", "deg", "dim", "det", "ker")
FONTS = (
    "mathrm",
    "mathbf",
    "mathit",
    "mathsf",
    "mathtt",
    "mathbb",
    "mathcal",
    "mathfrak",
    "boldsymbol",
    "operatorname",
)
ACCENTS = {"hat": "\u0302", "widehat": "\u0302", "bar": "\u0304", "overline": "\u0304", "tilde": "\u0303"}
SIZERS = ("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr")

_LETTERS = {("mathbb", "Z"): "ℤ", ("mathbb", "N"): "ℕ", ("mathfrak", "C"): "ℭ", ("mathfrak", "D"): "𝔇"}
_SPACING = {",": " ", ";": " ", ":": " ", " ": " ", "!": "", "quad": " ", "qquad": " ", "|": "‖", "bmod": " mod"}
_RAISED = dict(zip("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹", strict=True))
_MATH = re.compile(r"(?<![\\$])\$(?![\s$])((?:[^$\\]|\\.)+?)(?<!\s)\$(?!\d)", re.DOTALL)
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)


def pieces(text: str) -> Iterator[tuple[str, bool]]:
    r"""Each piece, and whether it is mathematics. ``\$`` is a dollar sign, and so is one that opens no formula."""
    for index, piece in enumerate(_MATH.split(text)):
        if piece:
            yield (piece, True) if index % 2 else (piece.replace(r"\$", "$"), False)


def tokens(formula: str) -> list[str]:
    return _TOKEN.findall(formula)


def to_unicode(text: str) -> str:
    return "".join(_flatten(piece) if is_math else piece for piece, is_math in pieces(text))


def _flatten(formula: str) -> str:
    try:
        return re.sub(r" {2,}", " ", _group(tokens(formula)[::-1]))
    except RecursionError:
        return formula


def _group(remaining: list[str]) -> str:
    """Consumes the tokens, which are in reverse, up to a closing brace."""
    shown = []
    while remaining and remaining[-1] != "}":
        shown.append(_atom(remaining))
    del remaining[-1:]
    return "".join(shown)


def _argument(remaining: list[str]) -> str:
    while remaining and remaining[-1].isspace():
        remaining.pop()
    return _atom(remaining) if remaining else ""


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"\d+|.", text) else f"({text})"


def _atom(remaining: list[str]) -> str:
    token = remaining.pop()
    if token == "{":
        return _group(remaining)
    if token in ("^", "_"):
        script = _argument(remaining)
        if script.isascii() and script.isdigit():
            return script if token == "_" else "".join(map(_RAISED.__getitem__, script))
        return token + _bracketed(script)
    if not token.startswith("\\"):
        return token
    name = token[1:]
    if name in (*FONTS, "text"):
        argument = _argument(remaining)
        return _LETTERS.get((name, argument), argument)
    if name in ACCENTS:
        return _bracketed(_argument(remaining)) + ACCENTS[name]
    if name in ("frac", "tfrac", "dfrac"):
        return f"{_bracketed(_argument(remaining))}/{_bracketed(_argument(remaining))}"
    if name == "pmod":
        return f" (mod {_argument(remaining)})"
    if name == "not":
        return _argument(remaining) + "\u0338"
    if name in SIZERS:
        return ""
    if name in SYMBOLS or name in _SPACING:
        return SYMBOLS.get(name) or _SPACING[name]
    return name if name in OPERATOR_NAMES or not name.isalpha() else token
