"""Reading Python code: the syntax tree of a source, and the parts of a function."""

import ast
import warnings
from collections.abc import Iterator
from contextlib import suppress
from types import CodeType, FunctionType


def parse(source: str | bytes) -> ast.Module | None:
    """The tree, or None if the source is no Python or is nested too deeply. Its warnings are not repeated."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def first_line(node: ast.stmt | ast.expr) -> int:
    """A definition starts at its first decorator, as its compiled code does."""
    return min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))


def closure_of(function: FunctionType) -> dict[str, object]:
    """The values of the enclosing function's variables that this one uses, as far as they have any yet."""
    values = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):
            values[name] = cell.cell_contents
    return values


def nested_code(code: CodeType) -> Iterator[CodeType]:
    """This code, and that of the functions and comprehensions in it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested_code(constant)
