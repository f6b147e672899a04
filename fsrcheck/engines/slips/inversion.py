"""``~`` negates a formula, but turns ``True`` into -2 and ``False`` into -1, and Python finds both true."""

import ast
import inspect
import linecache
import re
from collections.abc import Iterator
from types import FunctionType

from fsrcheck.engines.slips.source import FunctionNode, SlipError, variables_in

_NEGATING_LIBRARIES = re.compile(r"\b(import|from)\b.*\b(numpy|galois|sympy|pandas)\b")
"""On their truth values, ``~`` is a negation."""


def refuse_truth_of_inversion(function: FunctionType, definition: FunctionNode) -> None:
    for node in ast.walk(definition):
        for tested in _asked_for_truth(node):
            is_inversion = isinstance(tested, ast.UnaryOp) and isinstance(tested.op, ast.Invert)
            if is_inversion and not any(map(_NEGATING_LIBRARIES.search, _source_in_reach(function, definition))):
                message = (
                    f"Python is asked whether `{ast.unparse(tested)}` is true, which it is of True and of False: "
                    "write `not` for a bool, and `&` or `|` between formulas"
                )
                raise SlipError(message, function.__code__, tested.lineno)


def _source_in_reach(function: FunctionType, definition: FunctionNode) -> Iterator[str]:
    """The lines of the check's module, and of those outside fsrcheck whose helpers or values it names."""
    yield from linecache.getlines(function.__code__.co_filename)
    for name in variables_in(definition, ast.Load) & function.__globals__.keys():
        value = function.__globals__[name]
        module = inspect.getmodule(value) or inspect.getmodule(type(value))
        if module and module.__name__.partition(".")[0] != "fsrcheck":
            yield from linecache.getlines(getattr(module, "__file__", None) or "")


def _asked_for_truth(node: ast.AST) -> Iterator[ast.expr]:
    match node:
        case ast.BoolOp(values=[*operands, _]) | ast.comprehension(ifs=operands):
            yield from operands
        case (
            ast.If(test=tested)
            | ast.IfExp(test=tested)
            | ast.While(test=tested)
            | ast.Assert(test=tested)
            | ast.UnaryOp(op=ast.Not(), operand=tested)
            | ast.Call(func=ast.Name(id="bool"), args=[tested])
            | ast.Call(func=ast.Name(id="all" | "any"), args=[ast.GeneratorExp(elt=tested) | ast.ListComp(elt=tested)])
        ):
            # The last operand of `and` or `or` is passed on, and is tested only here.
            while isinstance(tested, ast.BoolOp):
                tested = tested.values[-1]
            yield tested
