"""The modules that change another's data when they are imported. A check depends on them without importing them.

A fresh process loads the claims under a tracer. Whenever one of the user's modules starts or ends, the data of all the
others is compared with a snapshot. A library's state may lie where no snapshot reaches, so there the source decides:
an assignment into something of a library's, or a call of it whose value is thrown away, counts as a change.
"""

import ast
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import CodeType, FrameType, FunctionType, ModuleType
from typing import Any, TypedDict

from fsrcheck.cache.origins import origin
from fsrcheck.cache.reads import inputs_so_far
from fsrcheck.cache.snapshot import Snapshot
from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import load
from fsrcheck.introspection import first_line

_CONTAINERS = (list, dict, set, bytearray, Counter, defaultdict, deque)


class SideEffects(TypedDict):
    modules: list[str]
    """The files of those that change another's data."""
    order: list[str]
    """The user's modules as they start and end. With side effects, it matters which comes first."""
    reads: dict[str, str]


def find_side_effects(folder: str) -> SideEffects:
    """For a process that has not loaded these claims yet."""
    inputs = inputs_so_far(folder)
    tracer = _Tracer(Path(folder))
    sys.settrace(tracer.enter)
    try:
        load(Path(folder))
        if sys.gettrace() != tracer.enter or not tracer.order:
            raise RuntimeError("the import was not traced to its end")
    finally:
        sys.settrace(None)
    return {"modules": sorted(tracer.mutating_modules), "order": tracer.order, "reads": dict(inputs)}


class _Tracer:
    def __init__(self, folder: Path) -> None:
        self.mutating_modules: set[str] = set()
        self.order: list[str] = []
        self._folder = folder
        self._importing: list[FrameType] = []
        self._traced: set[tuple[CodeType, str, str]] = set()
        self._snapshots: dict[int, Snapshot] = {}
        self._owners: dict[int, int] = {}
        self._namespaces: dict[int, dict[str, Any]] = {}

    def enter(self, frame: FrameType, *_: object) -> Any:
        code = frame.f_code
        if origin(code.co_filename, self._folder) != "user":
            return None
        if code.co_name == "<module>":
            self._attribute_changes()
            self._importing.append(frame)
            self._namespaces[id(frame.f_globals)] = frame.f_globals
        elif not self._importing or (call := (code, code.co_filename, self._current_file)) in self._traced:
            return None
        else:
            self._traced.add(call)
        frame.f_trace_lines = False
        return self._leave

    def _leave(self, frame: FrameType, event: str, _: object) -> Any:
        if event == "return" and self._importing:
            if any(map(self._belongs_to_library, _targets(frame))):
                self.mutating_modules.add(self._current_file)
            if frame is self._importing[-1]:
                self._attribute_changes()
                self._importing.pop()
        return self._leave

    @property
    def _current_file(self) -> str:
        return self._importing[-1].f_code.co_filename

    def _attribute_changes(self) -> None:
        """Charges any change since the last call to the module that has been running."""
        if not self._importing:
            return
        self.order.append(self._current_file)
        running = id(self._importing[-1].f_globals)
        changed = [key for key, snapshot in self._snapshots.items() if key != running and not snapshot.is_current()]
        if changed:
            self.mutating_modules.add(self._current_file)
        for key in (*changed, running):
            self._take_snapshot(key)

    def _take_snapshot(self, key: int) -> None:
        """An object belongs to the first module that reaches it."""

        def enters(value: object) -> bool:
            if isinstance(value, type | FunctionType):
                return self._owners.get(id(value), key) == key and self._is_user_defined(value)
            # Adding a check to another module's claim changes no other check.
            is_apart = isinstance(value, ModuleType | CodeType | FrameType | Claim) or id(value) in self._namespaces
            return not is_apart and self._owners.get(id(value), key) == key

        self._owners = {object_: owner for object_, owner in self._owners.items() if owner != key}
        self._snapshots[key] = Snapshot(self._namespaces[key], enters)
        self._owners |= dict.fromkeys(self._snapshots[key].reached, key)

    def _is_user_defined(self, value: object) -> bool:
        """For a module, a function or a class, whether it is defined in the user's code."""
        module = value if isinstance(value, ModuleType) else sys.modules.get(getattr(value, "__module__", None) or "")
        return module is not None and id(vars(module)) in self._namespaces

    def _belongs_to_library(self, value: object) -> bool:
        if value is print or value is super or getattr(value, "__module__", None) == Claim.__module__:
            return False
        if type(value) in _CONTAINERS:
            libraries = [module for module in sys.modules.copy().values() if not self._is_user_defined(module)]
            return any(value is held for module in libraries for held in getattr(module, "__dict__", {}).values())
        return not self._is_user_defined(value)


def _targets(frame: FrameType) -> Iterator[object]:
    """The objects that the frame's code assigns into, or calls only for the effect."""
    names = frame.f_builtins | frame.f_globals | dict(frame.f_locals)
    for first, *rest in _target_names(frame.f_code.co_filename).get(_start(frame.f_code), []):
        if first in names:
            value = names[first]
            while rest and isinstance(value, ModuleType):
                value = getattr(value, rest.pop(0), value)
            yield value


def _start(code: CodeType) -> int:
    return 0 if code.co_name == "<module>" else code.co_firstlineno


@cache
def _target_names(file: str) -> dict[int, list[list[str]]]:
    """The dotted names of the targets, by the first line of their function or class. The module's are at 0."""
    found: defaultdict[int, list[list[str]]] = defaultdict(list)
    pending: list[tuple[ast.AST, int]] = [(ast.parse(Path(file).read_bytes()), 0)]
    while pending:
        node, start = pending.pop()
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            start = first_line(node)
        match node:
            case (
                ast.Attribute(value=target, ctx=ast.Store() | ast.Del())
                | ast.Subscript(value=target, ctx=ast.Store() | ast.Del())
                | ast.Expr(value=ast.Call(func=target))
            ) if name := _dotted_name(target):
                found[start].append(name)
        pending += [(child, start) for child in ast.iter_child_nodes(node)]
    return found


def _dotted_name(node: ast.expr) -> list[str]:
    """``a.b[0].c()`` gives a, b and c."""
    match node:
        case ast.Name(id=name):
            return [name]
        case ast.Attribute(value=inner, attr=name):
            return [*names, name] if (names := _dotted_name(inner)) else []
        case ast.Subscript(value=inner) | ast.Call(func=inner):
            return _dotted_name(inner)
    return []
