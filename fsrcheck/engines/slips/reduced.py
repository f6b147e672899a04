"""Statements about unknowns that Python has decided before Z3 could see them.

``word != 0`` compares a list with a number, and ``n not in {0, 1}`` looks up a hash. Both are ``True`` without asking
the terms. A bool does not show where it came from, so its source is read: it may enter a formula only if it was
computed from ordinary values, as ``i != j`` is.
"""

import ast
from collections.abc import Iterable, Iterator
from types import CodeType, FrameType, ModuleType

from fsrcheck.engines.slips.comparisons import ADVICE
from fsrcheck.engines.slips.source import UNRESOLVED, SlipError, names_in, nodes_around, resolve, running_in
from fsrcheck.engines.slips.unknowns import reached
from fsrcheck.engines.terms import Term

_PASSING_ON = ("fsrcheck.engines.terms", "fsrcheck.engines.unknowns", "fsrcheck.symbolic", "fsrcheck.circuit.")


def refuse_reduced_bool(frame: FrameType, keyword: str | None = None) -> None:
    """The frame hands a bool to a formula: under this keyword, or else as its last operand."""
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(_PASSING_ON):
        frame = frame.f_back
    node = running_in(frame)
    operand = node and _operand(node, keyword)
    if operand and _Provenance(frame, conclusion=keyword == "show").involves_terms(operand):
        message = f"Python has already reduced `{ast.unparse(operand)}` to a bool, so Z3 is not asked: {ADVICE}"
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
        self._followed: set[str] = set()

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
        parts = reached(value, self._frame.f_globals.get("__name__"))
        return any(issubclass(part if isinstance(part, type) else type(part), Term) for part in parts)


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
