"""Terms as standard SMT-LIB. Z3 reads this very text, so a second solver can be given the same question."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fsrcheck.engines.terms import Formula, Term, bottom_up

Signature = tuple[str, tuple[str, ...], str]
"""An unknown's name, the sorts of its arguments, and its own sort."""


@dataclass(frozen=True)
class Script:
    text: str
    logic: str
    symbols: dict[Signature, str]


def _sort(term: Term) -> str:
    return "Bool" if isinstance(term, Formula) else "Int"


def signature(unknown: Term) -> Signature:
    return str(unknown.payload), tuple(map(_sort, unknown.arguments)), _sort(unknown)


def script(assertion: Formula) -> Script:
    """Asks whether the formula can be true."""
    terms = list(bottom_up([assertion]))
    symbols: dict[Signature, str] = {}
    names: dict[Term, str] = {}
    bindings: list[str] = []
    for term in terms:
        arguments = [names[argument] for argument in term.arguments]
        if term.operator == "constant":
            names[term] = _constant(term)
            continue
        head = term.operator
        if head == "unknown":
            # The number keeps symbols distinct, and nothing of a name that could be read as syntax is kept.
            readable = re.sub(r"[^A-Za-z0-9]+", "_", str(term.payload)).strip("_")
            head = symbols.setdefault(signature(term), f"u{len(symbols)}_{readable}")
        elif head == "bvult":
            arguments = [_bit_vector(arguments[: len(arguments) // 2]), _bit_vector(arguments[len(arguments) // 2 :])]
        names[term] = f"t{len(bindings)}" if arguments else head
        if arguments:
            bindings.append(f"(let (({names[term]} ({head} {' '.join(arguments)})))")
    logic = _logic(terms)
    lines = [
        "(set-info :smt-lib-version 2.6)",
        f"(set-logic {logic})",
        *(f"(declare-fun {symbol} ({' '.join(domain)}) {sort})" for (_, domain, sort), symbol in symbols.items()),
        "(assert",
        *bindings,
        names[assertion] + ")" * (len(bindings) + 1),
        "(check-sat)",
    ]
    return Script("\n".join(lines) + "\n", logic, symbols)


def _constant(term: Term) -> str:
    value = int(term.payload)
    if isinstance(term, Formula):
        return "true" if value else "false"
    return str(value) if value >= 0 else f"(- {-value})"


def _bit_vector(bits: Sequence[str]) -> str:
    digits = [f"(ite {bit} #b1 #b0)" for bit in reversed(bits)]
    return "".join(f"(concat {digit} " for digit in digits[:-1]) + digits[-1] + ")" * (len(digits) - 1)


def _logic(terms: Sequence[Term]) -> str:
    functions = "UF" if any(term.operator == "unknown" and term.arguments for term in terms) else ""
    if all(isinstance(term, Formula) for term in terms):
        return f"QF_{functions}BV"
    if any(term.operator == "bvult" for term in terms):
        return "ALL"
    nonlinear = any(
        term.operator in ("div", "mod")
        or (term.operator == "*" and all(factor.operator != "constant" for factor in term.arguments))
        for term in terms
    )
    return f"QF_{functions}{'NIA' if nonlinear else 'LIA'}"
