"""Python source without what has no bearing on its meaning: comments, docstrings, annotations and layout.

The text comes from ``ast.unparse``. Only f-strings are written differently by the supported versions of Python, so
those are written here.
"""

import ast
import copy
import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, TypeGuard

from fsrcheck.introspection import first_line, parse

CHAIN = re.compile("\0([^\0]*)\0")
"""Marks a dotted name in a text, since it may lead through a module. ``ast.unparse`` escapes a NUL in a string."""
IMPORT = re.compile("\1([^\1]*) ([^\1]*)\1")
"""Marks what a function imports: a module, and a name in it or none."""
DEFAULT = re.compile("\2([^\2]*)\2")
"""Marks the default of a parameter. It counts by its value, which was fixed when the function was made."""

_Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


@dataclass
class _Scope:
    read: set[str] = field(default_factory=set)
    bound: set[str] = field(default_factory=set)
    declared: set[str] = field(default_factory=set)
    """As global or nonlocal."""
    inner: set[str] = field(default_factory=set)
    """The names that the scopes within it bind."""
    strings: set[str] = field(default_factory=set)

    @property
    def free(self) -> set[str]:
        return (self.read - self.bound) | self.declared


@dataclass(frozen=True)
class FunctionSource:
    """A function, without its decorators: what they made of it is seen in the objects."""

    name: str
    first_line: int
    body: tuple[tuple[int, int], tuple[int, int]]
    """Where the last expression or statement begins and ends, which tells the lambdas of one line apart."""
    text: str
    free: set[str]
    """The names that it takes from outside."""
    local: set[str]
    strings: set[str]


class Import(NamedTuple):
    """``from module import name as alias``, outside any function."""

    module: str
    name: str
    alias: str


def functions_and_imports(source: bytes) -> tuple[list[FunctionSource], list[Import]]:
    if not (module := parse(source)):
        return [], []
    imports = [
        Import("." * node.level + (node.module or ""), alias.name, alias.asname or alias.name)
        for node in _outside_functions(module.body)
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    ]
    normaliser = _Normaliser()
    with _deep_recursion():
        normaliser.visit(module, _Scope())
    return normaliser.functions, imports


def normalised(source: str | bytes, *, declarations: bool = True) -> str | None:
    """Whole source as one text, or None if it is no Python.

    Without ``declarations``, the decorators that make a function a check are left out.
    """
    if not (module := parse(source)):
        return None
    for node in module.body:
        if isinstance(node, ast.FunctionDef) and not declarations:
            node.decorator_list = [entry for entry in node.decorator_list if not _declares_a_check(entry)]
    with _deep_recursion():
        _Normaliser().visit(module, _Scope())
    return IMPORT.sub(lambda found: spelled_import(found[1], found[2]), _unparsed(module)).replace("\0", "")


def spelled_import(module: str, name: str) -> str:
    return f"(from {module} import {name})" if name else f"(import {module})"


def _function_text(function: _Function) -> str:
    node = copy.copy(function)
    node.args = arguments = copy.copy(node.args)
    positional = [*arguments.posonlyargs, *arguments.args]
    with_default = positional[len(positional) - len(arguments.defaults) :]
    arguments.defaults = [_verbatim(f"\2{parameter.arg}\2") for parameter in with_default]
    arguments.kw_defaults = [
        default and _verbatim(f"\2{parameter.arg}\2")
        for parameter, default in zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True)
    ]
    if not isinstance(node, ast.Lambda):
        node.decorator_list = []
    return _unparsed(node)


def _declares_a_check(decorator: ast.expr) -> bool:
    called = decorator.func if isinstance(decorator, ast.Call) else None
    return isinstance(called, ast.Attribute) and called.attr.startswith(("by_", "against_lean"))


def _outside_functions(statements: list[ast.stmt]) -> Iterator[ast.AST]:
    for statement in statements:
        yield from ast.walk(statement) if isinstance(statement, ast.If | ast.Try | ast.With) else [statement]


def _verbatim(text: str) -> ast.expr:
    return ast.Name(text, ast.Load())


def _unparsed(node: ast.AST) -> str:
    with _deep_recursion():
        return "\n".join(filter(None, ast.unparse(node).split("\n")))


@contextmanager
def _deep_recursion() -> Iterator[None]:
    """A feedback that is written out as a sum of a thousand terms is a tree of that depth."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(limit + 100_000)
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


class _Normaliser:
    """Rewrites a tree in place, and notes which names each function takes from outside."""

    def __init__(self) -> None:
        self.functions: list[FunctionSource] = []

    def visit(self, node: ast.AST, scope: _Scope) -> ast.AST | None:
        """Gives what takes the node's place."""
        if isinstance(node, ast.Name):
            (scope.read if isinstance(node.ctx, ast.Load) else scope.bound).add(node.id)
        elif isinstance(node, ast.Constant):
            node.kind = None
            if isinstance(node.value, str):
                scope.strings.add(node.value)
        elif isinstance(node, ast.Attribute):
            return self._attribute(node, scope)
        elif isinstance(node, ast.stmt):
            return self._statement(node, scope)
        elif isinstance(node, ast.Lambda):
            self._function(node, scope)
        elif isinstance(node, _COMPREHENSIONS):
            self._comprehension(node, scope)
        elif isinstance(node, ast.JoinedStr):
            return _verbatim(f'f"{self._formatted(node, scope)}"')
        else:
            self._children(node, scope)
        return node

    def _children(self, node: ast.AST, scope: _Scope, fields: tuple[str, ...] = ()) -> None:
        for name in fields or node._fields:
            child = getattr(node, name, None)
            if isinstance(child, list):
                kept = []
                for entry in child:
                    if not isinstance(entry, ast.AST):
                        kept.append(entry)
                    elif replacement := self.visit(entry, scope):
                        kept.append(replacement)
                setattr(node, name, kept or ([ast.Pass()] if name == "body" else []))
            elif isinstance(child, ast.AST) and child._fields:
                setattr(node, name, self.visit(child, scope))

    def _attribute(self, node: ast.Attribute, scope: _Scope) -> ast.AST:
        names: list[str] = []
        root: ast.expr = node
        while isinstance(root, ast.Attribute):
            names.insert(0, root.attr)
            root = root.value
        if not isinstance(root, ast.Name):
            self._children(node, scope)
            return node
        scope.read.add(root.id)
        return _verbatim("\0" + ".".join((root.id, *names)) + "\0")

    def _statement(self, node: ast.stmt, scope: _Scope) -> ast.stmt | None:
        if isinstance(node, ast.Pass) or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
            return None
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            scope.bound.add(node.name)
            self._function(node, scope)
        elif isinstance(node, ast.ClassDef):
            self._class(node, scope)
        elif isinstance(node, ast.Import | ast.ImportFrom):
            return ast.Expr(_verbatim("; ".join(sorted(self._imported(node, scope)))))
        elif isinstance(node, ast.Global | ast.Nonlocal):
            scope.declared.update(node.names)
        elif isinstance(node, ast.AnnAssign):
            assignment = ast.Assign([node.target], node.value, lineno=node.lineno) if node.value else ast.Pass()
            return self._statement(assignment, scope)
        else:
            self._children(node, scope)
        return node

    def _imported(self, node: ast.Import | ast.ImportFrom, scope: _Scope) -> Iterator[str]:
        for alias in node.names:
            name = alias.asname or alias.name.partition(".")[0]
            scope.bound.add(name)
            if isinstance(node, ast.Import):
                yield f"{name} = \1{alias.name} \1"
            else:
                yield f"{name} = \1{'.' * node.level}{node.module or ''} {alias.name}\1"

    def _function(self, node: _Function, outer: _Scope) -> None:
        last = node.body if isinstance(node, ast.Lambda) else node.body[-1]
        body = (last.lineno, last.col_offset), (last.end_lineno or 0, last.end_col_offset or 0)
        name, line, scope = getattr(node, "name", "<lambda>"), first_line(node), _Scope()
        arguments = node.args
        self._children(arguments, outer, ("defaults", "kw_defaults"))
        for parameter in (*arguments.posonlyargs, *arguments.args, arguments.vararg, *arguments.kwonlyargs):
            self._parameter(parameter, scope)
        self._parameter(arguments.kwarg, scope)
        if not isinstance(node, ast.Lambda):
            node.returns = None
            self._children(node, outer, ("decorator_list",))
        self._children(node, scope, ("body",))
        self._leave(scope, outer)
        local = scope.bound | scope.inner
        self.functions.append(FunctionSource(name, line, body, _function_text(node), scope.free, local, scope.strings))

    def _parameter(self, parameter: ast.arg | None, scope: _Scope) -> None:
        if parameter:
            parameter.annotation = None
            scope.bound.add(parameter.arg)

    def _class(self, node: ast.ClassDef, outer: _Scope) -> None:
        """An annotation in a class declares a field, so it stays. The names that a class binds hide none outside."""
        outer.bound.add(node.name)
        fields = [ast.unparse(ast.AnnAssign(e.target, e.annotation, None, 1)) for e in node.body if _is_field(e)]
        scope = _Scope()
        self._children(node, scope)
        node.body[:0] = [ast.Expr(_verbatim(text)) for text in fields]
        scope.inner |= scope.bound
        scope.bound = set()
        self._leave(scope, outer)

    def _comprehension(self, node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp, outer: _Scope) -> None:
        """The first iterable is computed outside, where a name is not yet the comprehension's own."""
        first = node.generators[0]
        self._children(first, outer, ("iter",))
        iterable, first.iter = first.iter, ast.Constant(None)
        scope = _Scope()
        self._children(node, scope)
        first.iter = iterable
        self._leave(scope, outer)

    def _leave(self, scope: _Scope, outer: _Scope) -> None:
        outer.read |= scope.free
        outer.declared |= scope.declared
        outer.inner |= scope.inner | scope.bound
        outer.strings |= scope.strings

    def _formatted(self, node: ast.JoinedStr, scope: _Scope) -> str:
        text = ""
        for part in node.values:
            if isinstance(part, ast.FormattedValue):
                self._children(part, scope, ("value",))
                conversion = f"!{chr(part.conversion)}" if part.conversion > 0 else ""
                spec = self._formatted(part.format_spec, scope) if isinstance(part.format_spec, ast.JoinedStr) else ""
                text += f"{{{ast.unparse(part.value)}{conversion}{spec and ':'}{spec}}}"
            elif isinstance(part, ast.Constant) and isinstance(part.value, str):
                scope.strings.add(part.value)
                text += json.dumps(part.value, ensure_ascii=False)[1:-1].replace("{", "{{").replace("}", "}}")
        return text


def _is_field(node: ast.stmt) -> TypeGuard[ast.AnnAssign]:
    return isinstance(node, ast.AnnAssign)
