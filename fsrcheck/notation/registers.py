"""Which register a text means."""

import re
from collections.abc import Sequence
from itertools import pairwise

from fsrcheck import limits
from fsrcheck.errors import UsageError
from fsrcheck.notation.formulas import Functions, Polynomials, check_grammar, evaluate, refuse_many_unclosed
from fsrcheck.notation.source import Source
from fsrcheck.notation.taps import read_taps
from fsrcheck.notation.tokens import PlacedToken, Token, tokens
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

# Such as "f(x) =", "p_0(x) =" and "f(x0, …, x3) =".
_HEADING = re.compile(
    r"[\s$]*+(?P<name>[A-Za-z]++)(?:(?:_?[0-9]+)?\((?:\s*[A-Za-z]\s*|[^(),=]*+,[^()=]*+)\))?\s*+:?=(?!=)"
)
_BIT_EXPONENT = re.compile(r"\^[\s{(]*[01]")


class NoPolynomial(UsageError):
    """The option was given for a text that is no polynomial.

    The error carries the register as it reads without the option, because a pipe cannot be read twice.
    """

    def __init__(self, what: str, register: Recurrence) -> None:
        self.register = register
        super().__init__(f"--feedback-polynomial needs a polynomial such as 1 + x^3 + x^4, and {what} is none")


def parse_register(text: str, *, stages: int | None = None, feedback_polynomial: bool = False) -> Recurrence:
    """Reads a register from its recurrence, its characteristic function or its characteristic polynomial.

    With ``stages``, the text is the feedback alone, in ANF or as a tap list. With ``feedback_polynomial``, it is the
    reciprocal of the characteristic polynomial. Anything doubtful raises a ValueError that names the cause.

    >>> print(parse_register("s[i+4] = s[i] ^ s[i+1] & s[i+2]"))
    x4 = x0 + x1*x2
    >>> print(parse_register("0, (1, 2)", stages=4))
    x4 = x0 + x1*x2
    >>> print(parse_register("1 + x^3 + x^4", feedback_polynomial=True))
    x4 = x0 + x1
    """
    return register_of(Source.of(text), stages, feedback_polynomial)


def register_of(source: Source, stages: int | None, feedback_polynomial: bool) -> Recurrence:
    if stages is not None and not 1 <= stages <= limits.MAX_STAGES:
        raise UsageError(f"--stages must be from 1 to the limit of {limits.MAX_STAGES:,}, not {stages}")
    taps = read_taps(source, stages)
    formula, named = ([], False) if taps else _formula(source)
    letter = _common_letter(source, formula)
    is_polynomial = letter is not None and letter.kind == "power"
    if is_polynomial:
        register = _lfsr(source, formula, feedback_polynomial)
    elif taps and stages:
        register = Recurrence(stages, taps)
    else:
        register = _from_function(source, formula, stages, named)
    if stages not in (None, register.stages):
        raise UsageError(f"{source.label} has {register.stages} stages, but --stages says {stages}")
    if feedback_polynomial and not is_polynomial:
        raise NoPolynomial(source.label, register)
    return register


def _formula(source: Source) -> tuple[list[PlacedToken], bool]:
    """The tokens, and whether a name such as "f(x) =" came before them."""
    refuse_many_unclosed(source)
    heading = _HEADING.match(source.text)
    formula = list(tokens(source, heading.end() if heading else 0))
    # In s(t) = s(t-1) + s(t-3), the left side is a variable.
    if heading and any(token.name == heading["name"] for _, token in formula):
        heading, formula = None, list(tokens(source, 0))
    if not formula:
        raise source.no_register("it holds no formula")
    check_grammar(source, formula)
    return formula, heading is not None


def _common_letter(source: Source, formula: Sequence[PlacedToken]) -> Token | None:
    """The first variable or power, once all the others are seen to be written like it."""
    first = next((token for _, token in formula if token.name), None)
    for position, token in formula:
        if not first or not token.name:
            continue
        if token.name != first.name:
            cause = "use different letters, and a register has one sequence and no input"
        elif token.kind != first.kind:
            cause = "mix a polynomial with a function of bits: write x^4 + x + 1, or x4 + x1 + x0"
        elif token.time != first.time:
            cause = "count from different origins"
        else:
            continue
        raise source.error(position, f"{first.text} and {token.text} {cause}")
    return first


def _lfsr(source: Source, formula: Sequence[PlacedToken], reciprocal: bool) -> Recurrence:
    carets = any(token.text == "^" for _, token in formula)
    for (_, before), (position, token) in pairwise(placed for placed in formula if placed[1].kind != "times"):
        if before.kind == token.kind == "power":
            # Grain's specification prints its NFSR so, and does not mean that the exponents add up.
            raise source.error(position, "a product of powers may mean a nonlinear term: write a recurrence")
        if carets and token.kind == "power" and re.search(r"\s\^\s*1$", token.text):
            raise source.error(position, f'"{token.text}" may be a power or a sum: write the sums with +')
        if before.kind == "close" and token.text == "^" and _BIT_EXPONENT.match(source.text, position):
            raise source.error(position, '"^" may be a power or a sum here: write the sums with +')
        if token.kind == "not" or before.kind == "not":
            raise source.error(position, "a polynomial has no negation")
    polynomial = evaluate(source, formula, Polynomials())
    if polynomial < 2:
        raise source.no_register("a polynomial needs a degree of at least 1")
    if reciprocal and not polynomial & 1:
        raise source.no_register("a feedback polynomial has the constant term 1")
    return Recurrence.from_polynomial(int(f"{polynomial:b}"[::-1], 2) if reciprocal else polynomial)


def _from_function(source: Source, formula: Sequence[PlacedToken], stages: int | None, named: bool) -> Recurrence:
    for position, token in formula:
        if token.kind in ("minus", "exponent"):
            raise source.error(position, f'"{token.text}" belongs in a polynomial in a bare x, not among bits')
    variables = [placed for placed in formula if placed[1].kind == "variable"]
    if stages and all(token.kind != "equals" for _, token in formula):
        return _from_feedback(source, formula, variables, stages)
    if named and not stages:
        raise source.no_register(
            "a named function may be the feedback (add --stages N) or the characteristic function (leave out the name)"
        )
    if not variables:
        raise source.no_register("it has no variable")
    newest = max((token for _, token in variables), key=lambda token: token.number)
    oldest = min(0, min(token.number for _, token in variables))
    stages = newest.number - oldest
    if not 1 <= stages <= limits.MAX_STAGES:
        raise source.no_register(
            f"it has {stages:,} stages, and must have from 1 to the limit of {limits.MAX_STAGES:,}"
        )
    if len(formula) > 1 and formula[0][1].kind == "variable" and formula[1][1].kind == "equals":
        new = formula[0][1]
        for position, token in variables[1:]:
            if token.number >= new.number:
                raise source.error(position, f"{token.text} is not older than the new bit, {new.text}")
    terms = evaluate(source, formula, Functions(oldest, stages))
    if [term for term in terms if term >> stages] != [1 << stages]:
        hint = "" if any(token.kind == "equals" for _, token in formula) else " (for a feedback, add --stages N)"
        raise source.no_register(f"its highest variable, {newest.text}, must appear alone{hint}")
    return Recurrence(stages, Anf(frozenset(terms - {1 << stages})))


def _from_feedback(
    source: Source, formula: Sequence[PlacedToken], variables: Sequence[PlacedToken], stages: int
) -> Recurrence:
    for position, token in variables:
        if token.number < 0:
            raise source.error(position, f"{token.text} counts back from a bit that is not named: write a recurrence")
        if token.number >= stages:
            cause = f"with --stages {stages} the text is the feedback alone, and its indices go from 0 to {stages - 1}"
            raise source.error(position, f"there is no {token.text}: {cause}")
    return Recurrence(stages, Anf(frozenset(evaluate(source, formula, Functions(0, stages)))))
