"""Which register a text means."""

import os
import re
import warnings
from collections.abc import Mapping, Sequence
from itertools import pairwise

from fsrcheck import limits
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.notation.equations import split_equations, system_of
from fsrcheck.notation.formulas import (
    Functions,
    Polynomials,
    TooLong,
    check_grammar,
    circuit_of,
    evaluate,
    logic_of,
    refuse_many_unclosed,
    refuse_powers,
)
from fsrcheck.notation.keys import Keys, how_to_set
from fsrcheck.notation.lookups import without_definitions, without_lookups
from fsrcheck.notation.source import Source, shortened
from fsrcheck.notation.taps import read_taps
from fsrcheck.notation.tokens import PlacedToken, Token, tokens
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System

# Such as "f(x) =", "p_0(x) =", "f(x0, …, x3) =" and "new_bit =".
_HEADING = re.compile(
    r"[\s$]*+(?P<name>[A-Za-z]++(?:_[A-Za-z]{2,}+)*+)"
    r"(?:(?P<digits>_?[0-9]+)?\((?:\s*[A-Za-z]\s*|[^(),=]*+,[^()=]*+)\))?\s*+:?=(?!=)"
)
_FILE_NAME = re.compile(r"(?!.*//)[\w./\\~: -]*\.(?:[A-Za-z]+|bz2)")
"""Such as grain.txt, but not x1.x2, where the dot is meant for a product."""
_BIT_EXPONENT = re.compile(r"\^[\s{(]*[01]")


class NoPolynomial(UsageError):
    """The option was given for a text that is no polynomial.

    The error carries the register as it reads without the option, because a pipe cannot be read twice.
    """

    def __init__(self, what: str, register: Recurrence | System) -> None:
        self.register = register
        super().__init__(f"--feedback-polynomial needs a polynomial such as 1 + x^3 + x^4, and {what} is none")


def parse_register(
    text: str,
    *,
    stages: int | None = None,
    feedback_polynomial: bool = False,
    fixed: Mapping[str, int] | None = None,
    output: str | None = None,
) -> Recurrence | System:
    """Reads a register from its recurrence, its characteristic function or its characteristic polynomial.

    With ``stages``, the text is the feedback alone, in ANF or as a tap list. With ``feedback_polynomial``, it is the
    reciprocal of the characteristic polynomial. Anything doubtful raises a ValueError that names the cause.

    ``fixed`` gives key bits their values, as ``--set`` does. Several equations give a ``System``, and ``output`` names
    the sequence or stage of it that is observed.

    >>> print(parse_register("s[i+4] = s[i] ^ s[i+1] & s[i+2]"))
    x4 = x0 + x1*x2
    >>> print(parse_register("0, (1, 2)", stages=4))
    x4 = x0 + x1*x2
    >>> print(parse_register("1 + x^3 + x^4", feedback_polynomial=True))
    x4 = x0 + x1
    >>> print(parse_register("x3 = x0 + k + 0xE(x2, x1)", fixed={"k": 1}))
    x3 = x0 + x1 + x2 + x1*x2 + 1
    """
    if not isinstance(text, str):
        raise wrong_type("text", "a str", text, "read_register")
    if _FILE_NAME.fullmatch(text):
        raise UsageError(f"{shortened(text)} looks like the name of a file, which read_register reads")
    return register_of(Source.of(text), stages, feedback_polynomial, fixed, output)


def wrong_type(argument: str, expected: str, given: object, reader: str) -> TypeError:
    """``reader`` is the function to name if a file seems to be meant."""
    hint = f": {reader} reads a file" * isinstance(given, str | os.PathLike)
    return TypeError(f"{argument} must be {expected}, not {type(given).__name__}{hint}")


def register_of(
    source: Source, stages: int | None, feedback_polynomial: bool, fixed: Mapping[str, int] | None, output: str | None
) -> Recurrence | System:
    if stages is not None and not 1 <= stages <= limits.MAX_STAGES:
        raise UsageError(f"--stages must be from 1 to the limit of {limits.MAX_STAGES:,}, not {stages}")
    taps = read_taps(source, stages)
    keys = Keys(source, fixed or {})
    equations, named = ([[]], False) if taps else _equations(source, keys)
    register: Recurrence | System
    is_polynomial = False
    if len(equations) > 1 or any(token.step for _, token in equations[0]):
        register = system_of(source, equations, output)
    else:
        (formula,) = equations
        letter = _common_letter(source, formula)
        is_polynomial = letter is not None and letter.kind == "power"
        if is_polynomial:
            register = _lfsr(source, formula, feedback_polynomial)
        elif taps and stages:
            register = Recurrence(stages, taps)
        else:
            register = _from_function(source, formula, stages, named)
        if output not in (None, "x0", letter and letter.name):
            raise UsageError(f"--output {output}: {source.label} is a single register, whose output is its oldest bit")
    keys.check_use(equations)
    if stages not in (None, register.stages):
        raise UsageError(f"{source.label} has {register.stages} stages, but --stages says {stages}")
    if feedback_polynomial and not is_polynomial:
        raise NoPolynomial(source.label, register)
    return register


def _equations(source: Source, keys: Keys) -> tuple[list[list[PlacedToken]], bool]:
    """The tokens of each equation, and whether a name such as "f(x) =" came before them."""
    refuse_many_unclosed(source)
    source, tables = without_definitions(source)

    def read(start: int) -> list[list[PlacedToken]]:
        return split_equations(source, without_lookups(source, keys.put_in(tokens(source, start, keys.words, tables))))

    heading = _HEADING.match(source.text)
    equations = read(heading.end() if heading else 0)
    if heading:
        # In s(t) = s(t-1) + s(t-3), the left side is a variable.
        names = heading["name"], heading["name"] + (heading["digits"] or "")
        if len(equations) > 1 or any(token.name in names for _, token in equations[0]):
            heading, equations = None, read(0)
    if not equations[0]:
        raise source.no_register("it holds no formula")
    for equation in equations:
        check_grammar(source, equation)
    return equations, heading is not None


def _common_letter(source: Source, formula: Sequence[PlacedToken]) -> Token | None:
    """The first variable or power, once all the others are seen to be written like it."""
    first = next((token for _, token in formula if token.name), None)
    for position, token in formula:
        if not first or not token.name:
            continue
        if token.name != first.name:
            other = min(token, first, key=lambda one: sum(each.name == one.name for _, each in formula))
            cause = f"use different letters: give each sequence an equation, or {how_to_set(other)}"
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
        if token.kind == "or":
            raise source.error(position, "a polynomial has no OR")
    polynomial = evaluate(source, formula, Polynomials())
    if polynomial < 2:
        raise source.no_register("a polynomial needs a degree of at least 1")
    if reciprocal and not polynomial & 1:
        raise source.no_register("a feedback polynomial has the constant term 1")
    return Recurrence.from_polynomial(int(f"{polynomial:b}"[::-1], 2) if reciprocal else polynomial)


def _from_function(source: Source, formula: Sequence[PlacedToken], stages: int | None, named: bool) -> Recurrence:
    refuse_powers(source, formula)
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
    feedback = _feedback_of(source, formula, oldest, stages)
    if feedback is None:
        hint = "" if any(token.kind == "equals" for _, token in formula) else " (for a feedback, add --stages N)"
        raise source.no_register(f"its highest variable, {newest.text}, must appear alone{hint}")
    _warn_of_lost_carets(source, formula, feedback)
    return Recurrence(stages, feedback)


def _feedback_of(source: Source, formula: Sequence[PlacedToken], oldest: int, stages: int) -> Anf | Circuit | None:
    """The formula without its highest variable, or None if that is not seen to be a term of its own."""
    try:
        terms = evaluate(source, formula, Functions(lambda bit: {1 << bit.number - oldest}, stages))
    except TooLong:
        if len(formula) > limits.MAX_CIRCUIT_TOKENS:
            raise
        places = [j for j, (_, token) in enumerate(formula) if token.name and token.number == oldest + stages]
        if len(places) > 1 or not _is_a_summand(formula, places[0]):
            return None
        rest = list(formula)
        rest[places[0]] = formula[places[0]][0], Token("number", "0")
        return circuit_of(source, rest, oldest, stages)
    alone = [term for term in terms if term >> stages] == [1 << stages]
    return Anf(frozenset(terms - {1 << stages})) if alone else None


def _is_a_summand(formula: Sequence[PlacedToken], place: int) -> bool:
    """Whether this token is outside all brackets, in no product, and on a side of the equation that is no OR."""
    depth, outside = 0, []
    for index, (_, token) in enumerate(formula):
        depth += (token.kind == "open") - (token.kind == "close")
        if not depth:
            outside.append("@" if index == place else {"plus": "+", "equals": "=", "or": "|"}.get(token.kind, "x"))
    return any("@" in side.split("+") and "|" not in side for side in "".join(outside).split("="))


def _warn_of_lost_carets(source: Source, formula: Sequence[PlacedToken], feedback: Anf | Circuit) -> None:
    """X16+X5+X4+X3+1 is what remains of a polynomial that was copied from a page with raised exponents."""
    terms = [token for _, token in formula[::2]]
    if (
        isinstance(feedback, Anf)
        and 0 in feedback.monomials
        and len(terms) > 2
        and all(token.text == "+" for _, token in formula[1::2])
        and all(re.fullmatch(r"1|[^\W\d_][1-9][0-9]*", token.text) for token in terms)
    ):
        polynomial = shortened(" + ".join(f"x^{token.number}" if token.name else "1" for token in terms))
        warnings.warn(
            f'{source.label} is read as a function of bits, but looks like a polynomial that has lost its "^": '
            f"for an LFSR, write {polynomial}",
            stacklevel=5,
        )


def _from_feedback(
    source: Source, formula: Sequence[PlacedToken], variables: Sequence[PlacedToken], stages: int
) -> Recurrence:
    for position, token in variables:
        if token.number < 0:
            raise source.error(position, f"{token.text} counts back from a bit that is not named: write a recurrence")
        if token.number >= stages:
            cause = f"with --stages {stages} the text is the feedback alone, and its indices go from 0 to {stages - 1}"
            raise source.error(position, f"there is no {token.text}: {cause}")
    return Recurrence(stages, logic_of(source, formula, stages))
