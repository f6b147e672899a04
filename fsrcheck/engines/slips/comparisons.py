"""Comparisons that Python decides by the types alone: a tuple differs from every list, and a word from every number.

Such a comparison misleads wherever it stands, also as the test of an ``if``.
"""

import ast
import builtins
from collections.abc import Mapping
from functools import lru_cache
from itertools import islice
from types import CodeType, FrameType, FunctionType

from fsrcheck.engines.slips.source import (
    UNRESOLVED,
    SlipError,
    definition_of,
    names_in,
    own_nodes,
    resolve,
    variables_in,
)
from fsrcheck.engines.slips.unknowns import ENTRIES_READ
from fsrcheck.engines.terms import Term

ADVICE = "compare words with equal() and constant_word(), and write `in` with any_of()"
_NEVER_EQUAL = (int, str, bytes, list, tuple)
_DISPLAYS = {ast.List: list, ast.ListComp: list, ast.Tuple: tuple}


def refuse_decided_comparisons(frame: FrameType) -> None:
    """Looks at the comparisons of the frame's function, with the values that its variables have now."""
    comparisons, bindings = _outline(frame.f_code.co_filename, frame.f_code)
    names = {**vars(builtins), **names_in(frame)} if comparisons else {}
    for node in comparisons:
        first, last = min(node.lineno, frame.f_lineno), max(node.lineno, frame.f_lineno)
        rebound = {name for name, lines in bindings if lines.start <= last and first < lines.stop}
        if reason := _reason(node, names | dict.fromkeys(rebound, UNRESOLVED)):
            raise SlipError(f"Python decides `{ast.unparse(node)}` {reason}", frame.f_code, node.lineno)


@lru_cache(maxsize=256)
def _outline(filename: str, code: CodeType) -> tuple[list[ast.Compare], list[tuple[str, range]]]:
    """The comparisons, and the lines where a variable changes. The file is in the key, since code can be equal."""
    definition = definition_of(code)
    nodes = list(own_nodes(definition)) if definition else []
    bindings = []
    for node in nodes:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            bindings.append((node.id, range(node.lineno, node.lineno)))
        elif isinstance(node, ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp):
            lines = range(node.lineno, (node.end_lineno or node.lineno) + 1)
            bindings += [(name, lines) for name in variables_in(node, ast.Store)]
    return [node for node in nodes if isinstance(node, ast.Compare)], bindings


def _reason(node: ast.Compare, names: Mapping[str, object]) -> str | None:
    one, other = node.left, node.comparators[0]
    left, right = resolve(_unsliced(one), names), resolve(_unsliced(other), names)
    if isinstance(node.ops[0], ast.Eq | ast.NotEq):
        kinds = {_type_of(other, names)}
    elif isinstance(node.ops[0], ast.In | ast.NotIn) and isinstance(right, list | tuple | set | frozenset | dict):
        kinds = {_kind(type(entry)) for entry in islice(right, ENTRIES_READ)}
    else:
        return None
    own = Term if isinstance(left, Term) and isinstance(right, set | frozenset | dict) else _type_of(one, names)
    if not own or not kinds or not kinds.isdisjoint({own, None}):
        return None
    if own is Term or _is_word(left) or _is_word(right):
        return f"without the unknowns' values, so Z3 is not asked: {ADVICE}"
    # A variable may hold values of several types, and a comparison with one of them is how they are told apart.
    has_variable = any(isinstance(side, ast.Name | ast.Attribute) for side in (one, other))
    if has_variable and not {own, *kinds} <= {bytes, list, tuple}:
        return None
    return f"by the types alone, since no {own.__name__} equals any {min(kind.__name__ for kind in kinds if kind)}"


def _type_of(node: ast.AST, names: Mapping[str, object]) -> type | None:
    """One of the types that never equal each other, if the expression shows it."""
    node = _unsliced(node)
    if isinstance(node, ast.Call):
        callee = resolve(node.func, names)
        # Only fsrcheck's own annotations are known to be true.
        is_ours = isinstance(callee, FunctionType) and callee.__module__.startswith("fsrcheck.")
        return _kind(callee.__annotations__.get("return") if is_ours else callee)
    return _DISPLAYS.get(type(node)) or _kind(type(resolve(node, names)))


def _unsliced(node: ast.AST) -> ast.AST:
    """A slice has the type of the whole."""
    return _unsliced(node.value) if isinstance(node, ast.Subscript) and isinstance(node.slice, ast.Slice) else node


def _kind(kind: object) -> type | None:
    return next((known for known in _NEVER_EQUAL if kind is known), None)


def _is_word(value: object) -> bool:
    return isinstance(value, list | tuple) and bool(value) and isinstance(value[0], Term)
