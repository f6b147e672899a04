"""The syntax behind a running frame or a function, and the values that its names have."""

import ast
import inspect
import linecache
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import islice
from types import CodeType, FrameType

from fsrcheck.introspection import first_line, parse

FunctionNode = ast.FunctionDef | ast.Lambda
UNRESOLVED = object()


class SlipError(SyntaxError):
    """A mistake in the way that a check is written. Like a syntax error, it carries its own file and line."""

    def __init__(self, message: str, code: CodeType, line: int | None = None) -> None:
        super().__init__(message, (code.co_filename, line or code.co_firstlineno, None, None))


@lru_cache(maxsize=64)
def _statements(filename: str) -> list[ast.stmt]:
    module = parse("".join(linecache.getlines(filename)))
    return module.body if module else []


def nodes_around(filename: str, line: int) -> Iterator[ast.AST]:
    """Every node of the module's statements that include this line."""
    for statement in _statements(filename):
        if first_line(statement) <= line <= (statement.end_lineno or line):
            yield from ast.walk(statement)


def definition_of(code: CodeType) -> FunctionNode | None:
    found = [
        node
        for node in nodes_around(code.co_filename, code.co_firstlineno)
        if isinstance(node, FunctionNode)
        and (first_line(node), getattr(node, "name", "<lambda>")) == (code.co_firstlineno, code.co_name)
    ]
    return found[0] if len(found) == 1 else None


def running_in(frame: FrameType) -> ast.AST | None:
    """The call or operation that the frame is in the middle of."""
    return _node_at(frame.f_code.co_filename, frame.f_code, frame.f_lasti)


@lru_cache(maxsize=1024)
def _node_at(filename: str, code: CodeType, offset: int) -> ast.AST | None:
    line, end_line, column, end_column = next(islice(code.co_positions(), offset // 2, None))
    ending_there = [
        node
        for node in nodes_around(filename, line or 0)
        if isinstance(node, ast.Call | ast.BinOp | ast.Compare | ast.AugAssign)
        and (node.end_lineno, node.end_col_offset) == (end_line, end_column)
        and (node.lineno, node.col_offset) <= (line or 0, column or 0)
    ]
    # The walk goes from the outside in, and the span of a method's call can start after the call does.
    return ending_there[-1] if ending_there else None


def own_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """The nodes under this one, in the order of the source, without what is inside nested functions and classes."""
    for child in ast.iter_child_nodes(node):
        yield child
        if not isinstance(child, FunctionNode | ast.ClassDef):
            yield from own_nodes(child)


def variables_in(node: ast.AST, use: type[ast.expr_context]) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, use)}


def names_in(frame: FrameType) -> Mapping[str, object]:
    return frame.f_globals | dict(frame.f_locals)


def resolve(node: ast.AST, names: Mapping[str, object]) -> object:
    """The value of a name, a dotted name or a literal, found without running anything. Otherwise ``UNRESOLVED``."""
    if isinstance(node, ast.Name):
        return names.get(node.id, UNRESOLVED)
    if isinstance(node, ast.Attribute):
        owner = resolve(node.value, names)
        return UNRESOLVED if owner is UNRESOLVED else inspect.getattr_static(owner, node.attr, UNRESOLVED)
    try:
        return ast.literal_eval(node)
    except (ValueError, TypeError):
        return UNRESOLVED
