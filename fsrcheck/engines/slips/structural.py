"""``==`` on sympy's expressions compares how they are written: ``(x + 1)**2 != x**2 + 2*x + 1`` is true."""

import ast
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import sympy

from fsrcheck.engines.slips.source import SlipError, nodes_around, running_in

_NO_CHECK = ("sympy.", "fsrcheck.engines.")
_Comparison = Callable[[sympy.Expr, object], object]


@contextmanager
def refusing_structural_comparisons() -> Iterator[None]:
    """Watches each comparison of expressions that a check makes itself."""
    # Expr inherits both from Basic, and sympy has no hook for a comparison.
    sympy.Expr.__eq__ = _watched(sympy.Basic.__eq__, when_different=False)
    sympy.Expr.__ne__ = _watched(sympy.Basic.__ne__, when_different=True)
    try:
        yield
    finally:
        del sympy.Expr.__eq__, sympy.Expr.__ne__


def _watched(comparison: _Comparison, *, when_different: bool) -> _Comparison:
    def compare(left: sympy.Expr, right: object) -> object:
        result = comparison(left, right)
        # Beside an int, sympy leaves the answer to Python, which finds the two different.
        if (result is when_different or result is NotImplemented) and isinstance(right, sympy.Expr | int):
            frame = sys._getframe(1)
            if not frame.f_globals.get("__name__", "").startswith(_NO_CHECK):
                node = running_in(frame)
                if not isinstance(node, ast.Compare) or _is_about_the_writing(node, frame.f_code.co_filename):
                    return result
                if reason := _doubt(left, sympy.sympify(right), node):
                    raise SlipError(f"{left} and {right} {reason}", frame.f_code, frame.f_lineno)
        return result

    return compare


def _doubt(left: sympy.Expr, right: sympy.Expr, node: ast.Compare) -> str | None:
    """Why two expressions that are written differently need not have different values."""
    if _compares_with_own_rewriting(node):
        return None
    difference = sympy.expand(left - right)
    if difference == 0 or (not difference.is_polynomial() and sympy.simplify(difference) == 0):
        return "are equal, but == and != compare how they are written: show an Identity"
    # A symbol without assumptions is an indeterminate, and a remainder that a call gives is a polynomial.
    is_condition = (left.is_number or right.is_number) and not any(isinstance(n, ast.Call) for n in ast.walk(node))
    symbols = difference.free_symbols
    if is_condition and symbols and all(symbol.is_real for symbol in symbols) and difference.is_zero is None:
        return "may be equal for some values, and == and != only compare how they are written: use by_smt"
    return None


def _is_about_the_writing(node: ast.Compare, filename: str) -> bool:
    """It ends a loop that rewrites an expression until nothing changes, or keeps the terms that are not written 0."""
    text = ast.unparse(node)
    for user in nodes_around(filename, node.lineno):
        match user:
            case ast.While(test=test) | ast.If(test=test, body=[ast.Break()]) if ast.unparse(test) == text:
                return True
            case ast.comprehension(ifs=tests) if text in map(ast.unparse, tests) and text.endswith(" != 0"):
                return True
    return False


def _compares_with_own_rewriting(node: ast.Compare) -> bool:
    """``factor(p) != p`` is about the way that p is written, and is meant to be."""
    left, right = node.left, node.comparators[0]
    return any(
        isinstance(call, ast.Call) and ast.dump(other) in map(ast.dump, call.args)
        for call, other in [(left, right), (right, left)]
    )
