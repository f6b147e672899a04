"""Tap lists: 0,1,(1,2) is the feedback x0 + x1 + x1*x2."""

import re

from fsrcheck.notation.source import Source
from fsrcheck.register.anf import Anf
from fsrcheck.register.expansion import FixedBudget, TooLarge

_LIST = re.compile(r"\s*+[\[{]?(?P<taps>[\s(]*+[0-9][0-9\s,()]*+)[\]}]?[\s.;]*+")
_TERM = re.compile(r"\s*+([0-9]++|\(\s*+[0-9]++(?:\s*+,\s*+[0-9]++)*+\s*+\))\s*+(?:,\s*+|\Z)")


def read_taps(source: Source, stages: int | None) -> Anf | None:
    """The feedback, or None if the text is no tap list."""
    listing = _LIST.fullmatch(source.text)
    if not listing:
        return None
    if stages is None:
        raise source.no_register("a tap list does not say how many stages there are: add --stages N")
    if (bit := source.text.strip()) in ("0", "1"):
        raise source.no_register(f"it may be a tap or a constant: write x{bit}, or x{stages} = {bit}")
    monomials: set[int] = set()
    budget = FixedBudget(stages)
    position, end = listing.span("taps")
    while position < end:
        term = _TERM.match(source.text, position, end)
        if not term:
            raise source.error(position, "a tap list has numbers and products such as (1,2), with commas between")
        taps = {source.number(term.start(1), digits) for digits in re.findall("[0-9]+", term[1])}
        if max(taps) >= stages:
            # Tables of LFSRs list the exponents of a polynomial, and the highest is the number of stages.
            hint = f" (if these are exponents, write the polynomial x^{stages} + …)" * (taps == {stages})
            raise source.error(term.start(1), f"there is no tap {max(taps)}: the taps go from 0 to {stages - 1}{hint}")
        monomial = sum(1 << tap for tap in taps)
        if monomial in monomials:
            raise source.error(term.start(1), "this term is listed twice")
        monomials.add(monomial)
        try:
            budget.admit(monomials)
        except TooLarge as error:
            raise source.error(term.start(1), f"the list has {error}") from None
        position = term.end()
    return Anf(frozenset(monomials))
