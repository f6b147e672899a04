"""Lookup constants, such as KeeLoq's 0x3A5C742E. Each use is replaced by the tokens of its ANF."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fsrcheck import limits
from fsrcheck.notation.source import Source, shortened
from fsrcheck.notation.tokens import HEX, LOOKED_UP, PlacedToken, Token
from fsrcheck.register.anf import Anf, variables_of

_DEFINITION = re.compile(
    rf"(?:^|(?<=;))[ \t]*+(?P<name>[A-Za-z]\w*+)[ \t]*+=[ \t]*+(?P<table>{HEX})[ \t]*+(?:;[ \t;]*+|$)", re.MULTILINE
)
_LONGEST_USE = 16 * limits.MAX_LOOKUP_BITS
# The patterns below are over a letter for each token: b is a bit, n a number and T the constant.
_LETTERS = {"variable": "b", "key": "b", "number": "n", "integer": "n", "table": "T", "open": "(", "close": ")"}
_CALL = re.compile(r"T\(b(?:,b)+\)")
_BIT = r"(?:b|\(b\))"
_SCALED = rf"(?:n\*?{_BIT}|{_BIT}\*n|{_BIT})"
_SHIFTED = rf"{_BIT}<n"
_TERM = rf"(?:\({_SHIFTED}\)|\({_SCALED}\)|{_SCALED})"
# C adds before it shifts, so a shift in a sum needs brackets.
_INDEX = rf"\((?P<index>{_TERM}(?:\+{_TERM})*|(?:{_SHIFTED}|{_TERM})(?:[|^](?:{_SHIFTED}|{_TERM}))*)\)"
_SHIFT = re.compile(rf"T>{_INDEX}(?=(?P<closed>\))?&(?P<mask>n))")
_FORMS = "write TABLE(a, b, c), whose first argument weighs most, or (TABLE >> (c + 2*b + 4*a)) & 1"


def without_definitions(source: Source) -> tuple[Source, dict[str, str]]:
    """Takes out each "NLF = 0x3A5C742E", on its own line or between semicolons, whose name is used for a lookup."""
    tables: dict[str, str] = {}
    if not _DEFINITION.search(source.text):
        return source, tables
    used = set(re.findall(rf"\b([A-Za-z]\w*+){LOOKED_UP}", source.text))

    def take(line: re.Match[str]) -> str:
        if line["name"] not in used:
            return line[0]
        if line["name"] in tables:
            raise source.error(line.start("name"), f"{shortened(line['name'])} is defined twice")
        if len(tables) == limits.MAX_EQUATIONS:
            raise source.no_register(f"it has more than the limit of {limits.MAX_EQUATIONS:,} equations")
        tables[line["name"]] = line["table"]
        return " " * len(line[0])

    return replace(source, text=_DEFINITION.sub(take, source.text)), tables


def without_lookups(source: Source, formula: list[PlacedToken]) -> list[PlacedToken]:
    result: list[PlacedToken] = []
    done = written = 0
    for start, (position, token) in enumerate(formula):
        if token.kind == "table":
            before = formula[start - 1][1] if start else Token("open", "(")
            length, bits = _use(source, formula[start : start + _LONGEST_USE], before)
            if len(bits) > limits.MAX_LOOKUP_BITS:
                raise source.error(position, f"a lookup has at most the limit of {limits.MAX_LOOKUP_BITS} bits")
            if token.number >> 2 ** len(bits):
                cause = f"has more than the {2 ** len(bits)} binary digits that {len(bits)} bits can choose from"
                raise source.error(position, f"{shortened(token.text)} {cause}")
            anf = list(_formula(formula[start], bits))
            if (written := written + len(anf)) > limits.MAX_LOOKUP_TOKENS:
                cause = f"more than the limit of {limits.MAX_LOOKUP_TOKENS:,} bits and operators"
                raise source.error(position, f"written out, the lookups have {cause}")
            result += formula[done:start] + anf
            done = start + length
    return result + formula[done:] if done else formula


def _use(source: Source, use: Sequence[PlacedToken], before: Token) -> tuple[int, list[PlacedToken]]:
    """How many of these tokens belong to the lookup, and its bits from the least significant."""
    shape = "".join(_LETTERS.get(token.kind) or token.text[0] for _, token in use)
    if call := _CALL.match(shape):
        return call.end(), list(use[2 : call.end() : 2])[::-1]
    shift = _SHIFT.match(shape)
    # In C, "a + T >> i" shifts the sum.
    if (
        not shift
        or use[shift.start("mask")][1].text != "1"
        or not (before.kind in ("open", "equals") or before.text in ("^", "|", "&"))
    ):
        raise source.error(use[0][0], f"this lookup is not understood: {_FORMS}")
    weighted = []
    for term in re.compile(r"[^+|^]+").finditer(shape, *shift.span("index")):
        number = use[term.start() + term[0].index("n")][1].number if "n" in term[0] else 1
        weight = (1 << number if 0 <= number < 64 else 0) if "<" in term[0] else number
        weighted.append((weight, use[term.start() + term[0].index("b")]))
    weighted.sort()
    if [weight for weight, _ in weighted] != [1 << place for place in range(len(weighted))]:
        raise source.error(use[2][0], "the bits of this index must have the weights 1, 2, 4 and so on, each once")
    return shift.end(), [bit for _, bit in weighted]


def _formula(table: PlacedToken, bits: Sequence[PlacedToken]) -> Iterator[PlacedToken]:
    """The ANF in brackets. Its first term is 0 times all the bits, so that a bit that cancels is still checked."""
    position, constant = table
    anf = Anf.from_table(bytes(constant.number >> index & 1 for index in range(2 ** len(bits))))
    yield position, Token("open", "(")
    for number, monomial in enumerate([2 ** len(bits) - 1, *sorted(anf.monomials)]):
        if number:
            yield position, Token("plus", "+")
        yield position, Token("number", "1", number=1) if number else Token("number", "0")
        for variable in variables_of(monomial):
            yield position, Token("times", "*")
            yield bits[variable]
    yield position, Token("close", ")")
