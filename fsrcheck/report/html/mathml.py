"""Text with ``$…$`` mathematics, as HTML with MathML.

latex2mathml does not escape reliably, so its tree is written out afresh: known elements and attributes, escaped text.
"""

import html
import re
import unicodedata
from functools import cache
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

from fsrcheck.report.formulas import is_safe
from fsrcheck.report.mathtext import pieces

_TOKENS = {"mi", "mn", "mo", "mtext"}
_LAYOUTS = {
    *("mrow", "mstyle", "mspace", "mfrac", "msqrt", "mroot"),
    *("msub", "msup", "msubsup", "mover", "munder", "munderover"),
}
_ATTRIBUTES = {
    *("accent", "displaystyle", "fence", "form", "linethickness", "mathvariant", "movablelimits", "stretchy"),
    *("lspace", "rspace", "minsize", "maxsize", "width"),
}
_VALUE = re.compile(r"[a-z]+|-?\d(\.\d+)?(em)?")
_REFERENCE = re.compile(r"&#x[0-9A-Fa-f]+;")
_BREAK_AFTER = set("=≠≡≤≥<>+⊕∨∧∪→↦⇒⇔,")
_PUNCTUATION = re.compile(r"[.,;:!?)”’'-]*")


def typeset(text: str) -> Markup:
    """A formula that is unsafe or malformed is shown as it was typed."""
    shown: list[str] = []
    after_formula = False
    for piece, is_math in pieces(text):
        if is_math:
            shown += _lines(piece)
        else:
            # A browser would break the line between a formula and its full stop.
            stop = match.group() if after_formula and (match := _PUNCTUATION.match(piece)) else ""
            if stop:
                shown[-1] = f'<span class="unbroken">{shown[-1]}{escape(stop)}</span>'
            shown.append(escape(piece[len(stop) :]))
        after_formula = is_math and shown[-1].startswith("<math>")
    return Markup("".join(shown))


@cache
def _lines(formula: str) -> tuple[str, ...]:
    """Browsers do not break a ``<math>`` element, so a formula is cut after its outermost operators."""
    as_typed = (f"<code>{escape(f'${formula}$')}</code>",)
    if not is_safe(formula):
        return as_typed
    try:
        lines: list[list[str]] = [[]]
        depth = 0
        for element in convert_to_element(formula)[0]:
            sign = _text(element) if element.tag == "mo" else ""
            depth += (sign in ("(", "[")) - (sign in (")", "]"))
            breaks = sign in _BREAK_AFTER and len(lines[-1]) > (10 if depth > 0 else 0)
            if breaks:
                element.set("form", "infix")
            lines[-1].append(_written(element))
            if breaks:
                lines.append([])
    except Exception:  # The converter's errors have no common base.
        return as_typed
    return tuple(f"<math>{''.join(line)}</math>" for line in lines if line)


def _text(element: Element) -> str:
    return _REFERENCE.sub(lambda match: html.unescape(match.group()), element.text or "")


def _written(element: Element) -> str:
    tag, text = element.tag, _text(element)
    if tag not in _TOKENS | _LAYOUTS:
        raise ValueError(tag)
    # Chromium stretches neither of the converter's signs, which would then seem to mark a single letter.
    if tag == "mover" and _text(element[1]) == "\N{HORIZONTAL BAR}":
        return f'<mrow class="overline">{_written(element[0])}</mrow>'
    if tag == "mover" and _text(element[1]) == "^" and len(element[0]) > 1:
        return f'<mover accent="true">{_written(element[0])}<mo stretchy="true">\u0302</mo></mover>'
    kept = {name: value for name, value in element.items() if name in _ATTRIBUTES and _VALUE.fullmatch(value)}
    if (variant := element.get("mathvariant", "normal")) != "normal":
        text = "".join(_styled(character, variant) for character in text)
        kept.pop("mathvariant", None)
    if tag == "mtext":
        text = re.sub(r"\\([%&#$_{}])", r"\1", text)
    if tag == "mo" and text == "*":
        text = "∗"
    elif tag == "mo" and text in ("|", "/", "…"):
        kept |= {"lspace": "0", "rspace": "0"}
    elif tag == "mo" and text.isalpha() and text != "mod":
        kept |= {"lspace": "0", "rspace": "0.1em"}
    attributes = "".join(f' {name}="{value}"' for name, value in kept.items())
    content = escape(text) if tag in _TOKENS else "".join(map(_written, element))
    return f"<{tag}{attributes}>{content}</{tag}>"


def _styled(character: str, variant: str) -> str:
    """Browsers ignore ``mathvariant``: a bold or Fraktur letter is a character of its own."""
    name = unicodedata.name(character, "").removeprefix("LATIN ").removeprefix("GREEK ").replace("LETTER ", "")
    alphabet = variant.upper().replace("BOLD-", "BOLD ")
    for styled in (f"MATHEMATICAL {alphabet} {name}", f"{alphabet.replace('FRAKTUR', 'BLACK-LETTER')} {name}"):
        try:
            return unicodedata.lookup(styled)
        except KeyError:
            continue
    return character
