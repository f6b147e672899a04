"""Statements about unknowns that Python has decided before Z3 could see them.

``word != 0`` compares a list with a number, and ``n not in {0, 1}`` looks up a hash. Both are ``True`` without asking
the terms. A bool does not show where it came from, so its source is read: it may enter a formula only if it was
computed from ordinary values, as ``i != j`` is.
"""

import ast
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import islice
from types import CodeType, FrameType, FunctionType, ModuleType

from fsrcheck.engines.slips.source import (
    UNRESOLVED,
    SlipError,
    closure_of,
    definition_of,
    names_in,
    nested_code,
    nodes_around,
    own_nodes,
    resolve,
    running_in,
)
from fsrcheck.engines.terms import Term

_ADVICE = "compare words with equal() and constant_word(), and write `in` with any_of()"
_PASSING_ON = ("fsrcheck.engines.terms", "fsrcheck.symbolic", "fsrcheck.circuit.")
_ENTRIES_READ = 64


def refuse_reduced_bool(frame: FrameType, keyword: str | None = None) -> None:
    """The frame hands a bool to a formula: under this keyword, or else as its last operand."""
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(_PASSING_ON):
        frame = frame.f_back
    node = running_in(frame)
    operand = node and _operand(node, keyword)
    if operand and _Provenance(frame, conclusion=keyword == "show").involves_terms(operand):
        message = f"Python has already reduced `{ast.unparse(operand)}` to a bool, so Z3 is not asked: {_ADVICE}"
        raise SlipError(message, frame.f_code, frame.f_lineno)


def _operand(node: ast.AST, keyword: str | None) -> ast.AST | None:
    match node:
        case ast.Call(keywords=keywords) if keyword:
            return next((entry.value for entry in keywords if entry.arg in (keyword, None)), None)
        case (
            ast.Call(args=[*_, last], keywords=[])
            | ast.Compare(comparators=[last])
            | ast.BinOp(right=last)
            | ast.AugAssign(value=last)
        ):
            return last
    return node


class _Provenance:
    """Whether terms can have played a part in an expression of a frame."""

    def __init__(self, frame: FrameType, *, conclusion: bool) -> None:
        self._frame = frame
        self._conclusion = conclusion
        self._names = names_in(frame)
        self._packages = {"fsrcheck", str(frame.f_globals.get("__name__")).partition(".")[0]}
        self._followed: set[str] = set()
        self._seen: dict[int, object] = {}

    def involves_terms(self, node: ast.AST) -> bool:
        match node:
            case ast.Call(func=ast.Name(id="len"), args=[counted]) if self._is_sequence(counted):
                return False
            case ast.Name(id=name) if name not in self._names or _holds_bools(self._names[name]):
                # A comprehension's frame lacks the variables around it, so those are followed in the source too.
                return self._came_from_terms(name)
            case ast.Name():
                return self._reaches_terms(resolve(node, self._names))
            case ast.Attribute(value=owner) if (value := resolve(node, self._names)) is not UNRESOLVED:
                # A method or a property can use all that its object holds.
                if not hasattr(value, "__get__") or isinstance(resolve(owner, self._names), ModuleType):
                    return self._reaches_terms(value)
        return any(map(self.involves_terms, ast.iter_child_nodes(node)))

    def _is_sequence(self, node: ast.AST) -> bool:
        """A word's length is known whatever its bits are. The size of a set of terms is not."""
        match node:
            case ast.Call(func=callee):
                return ast.unparse(callee) not in ("set", "frozenset", "dict")
            case ast.Set() | ast.SetComp() | ast.Dict() | ast.DictComp():
                return False
        return not isinstance(resolve(node, self._names), set | frozenset)

    def _came_from_terms(self, name: str) -> bool:
        """A flag of unknown origin is usually a tap or a setting. As a conclusion, it gets no such benefit of doubt."""
        if name in self._followed:
            return False
        self._followed.add(name)
        code, caller = self._frame.f_code, self._frame.f_back
        sources = list(_sources(name, nodes_around(code.co_filename, self._frame.f_lineno)))
        if self._conclusion and name in self._names and not (sources and isinstance(self._names[name], bool)):
            return True
        if caller and (argument := _argument(name, code, running_in(caller))):
            return _Provenance(caller, conclusion=self._conclusion).involves_terms(argument)
        return any(map(self.involves_terms, sources))

    def _reaches_terms(self, value: object) -> bool:
        pending = [value]
        while pending:
            value = pending.pop()
            if isinstance(value, Term) or (isinstance(value, type) and issubclass(value, Term)):
                return True
            if id(value) not in self._seen:
                self._seen[id(value)] = value
                pending.extend(self._parts(value))
        return False

    def _parts(self, value: object) -> Iterable[object]:
        if isinstance(value, list | tuple | set | frozenset | dict):
            return islice(value.items() if isinstance(value, dict) else value, _ENTRIES_READ)
        if isinstance(value, partial):
            return [value.func, value.args, value.keywords]
        if str(getattr(value, "__module__", "")).partition(".")[0] not in self._packages:
            return []
        if isinstance(value, FunctionType):
            named = {name for code in nested_code(value.__code__) for name in code.co_names}
            return [*map(value.__globals__.get, named), *closure_of(value).values(), value.__defaults__]
        return [*getattr(value, "__dict__", {}).values(), type(value)]


def _sources(name: str, nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """The expressions that a variable takes its values from."""
    for node in nodes:
        match node:
            case ast.Assign(targets=targets, value=value):
                if any(getattr(part, "id", None) == name for target in targets for part in ast.walk(target)):
                    yield value
            case (
                ast.AugAssign(target=ast.Name(id=variable), value=source)
                | ast.AnnAssign(target=ast.Name(id=variable), value=ast.expr() as source)
                | ast.NamedExpr(target=ast.Name(id=variable), value=source)
                | ast.For(target=ast.Name(id=variable), iter=source)
                | ast.comprehension(target=ast.Name(id=variable), iter=source)
            ) if variable == name:
                yield source


def _argument(name: str, callee: CodeType, call: ast.AST | None) -> ast.AST | None:
    """What a call passes for this parameter."""
    if not isinstance(call, ast.Call) or ast.unparse(call.func).rpartition(".")[2] != callee.co_name:
        return None
    parameters = [name for name in callee.co_varnames[: callee.co_argcount] if name not in ("self", "cls")]
    passed = dict(zip(parameters, call.args, strict=False)) | {entry.arg: entry.value for entry in call.keywords}
    return passed.get(name)


def _holds_bools(value: object) -> bool:
    entries = value if isinstance(value, list | tuple) else [value]
    return bool(entries) and all(isinstance(entry, bool) for entry in entries)


def refuse_decided_comparisons(frame: FrameType) -> None:
    """Such a comparison also misleads where its bool enters no formula, as in ``if word == 0``."""
    comparisons = _comparisons(frame.f_code.co_filename, frame.f_code)
    names = names_in(frame) if comparisons else {}
    for node in comparisons:
        if _is_decided(node, names):
            message = (
                f"Python decides `{ast.unparse(node)}` without the unknowns' values, so Z3 is not asked: {_ADVICE}"
            )
            raise SlipError(message, frame.f_code, node.lineno)


@lru_cache(maxsize=256)
def _comparisons(filename: str, code: CodeType) -> list[ast.Compare]:
    """Code objects of two files can be equal, so the file is a part of the key."""
    definition = definition_of(code)
    return [node for node in own_nodes(definition) if isinstance(node, ast.Compare)] if definition else []


def _is_decided(node: ast.Compare, names: Mapping[str, object]) -> bool:
    left, right = resolve(node.left, names), resolve(node.comparators[0], names)
    if isinstance(node.ops[0], ast.Eq | ast.NotEq):
        return any(
            _is_word(one) and isinstance(other, int | str | bytes) for one, other in [(left, right), (right, left)]
        )
    if isinstance(node.ops[0], ast.In | ast.NotIn) and isinstance(right, set | frozenset | dict) and right:
        return (isinstance(left, Term) or _is_word(left)) and all(isinstance(key, int) for key in right)
    return False


def _is_word(value: object) -> bool:
    return isinstance(value, list | tuple) and bool(value) and isinstance(value[0], Term)
