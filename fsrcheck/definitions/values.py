"""A value as text that is the same in every process: no address, no order of hashing, and no path of this machine."""

import copyreg
import dataclasses
import enum
import functools
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from pathlib import Path, PurePath
from types import BuiltinFunctionType, FunctionType, MappingProxyType, MethodType, ModuleType
from typing import Any, Protocol

from fsrcheck import symbolic
from fsrcheck.circuit.gates import Circuit
from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import LOADED_AS
from fsrcheck.digests import sha256
from fsrcheck.engines.terms import Term
from fsrcheck.introspection import closure_of

LONGEST_VALUE = 2000
"""Characters. A longer text is cut, and ends with a digest of the whole."""

_BY_REPR = (type(None), bool, float, complex, bytes, bytearray, range, Fraction, Decimal, type(...))


class Context(Protocol):
    """The definition in which a value stands."""

    def refer(self, value: object) -> str | None:
        """The name of a function, class or module of the folder of claims, which the definition then uses."""

    def note_path(self, path: str, *, certain: bool) -> None:
        """This is the name of a file, or may be."""

    def mark_opaque(self) -> None:
        """Something cannot be followed."""


def library_name(value: Any) -> str:
    """By the outermost package that offers it, since libraries move things between their private modules."""
    name = getattr(value, "__qualname__", None) or value.__name__
    if name in symbolic.__all__ and getattr(symbolic, name) is value:
        return f"{symbolic.__name__}.{name}"
    parts = (getattr(value, "__module__", None) or "builtins").lstrip("_").split(".")
    for length in range(1, len(parts)):
        if getattr(sys.modules.get(".".join(parts[:length])), "__dict__", {}).get(name) is value:
            parts = parts[:length]
            break
    return ".".join((*parts, name)).removeprefix("builtins.")


class Describer:
    def __init__(self, folder: Path, context: Context) -> None:
        self._folder = folder
        self._context = context
        self._texts: dict[int, tuple[object, str]] = {}
        """By identity. The object is kept, so that no other takes its address."""
        self._open: list[int] = []

    def describe(self, value: object) -> str:
        try:
            return self._text(value)
        except Exception:
            # Whatever a foreign object raises when it is asked for its state, that state is unknown.
            self._context.mark_opaque()
            self._open.clear()
            return f"<a {type(value).__name__} that cannot be followed>"

    def _text(self, value: object) -> str:
        if type(value) is int:
            return str(value) if value.bit_length() < 256 else _cut(hex(value))
        if id(value) in self._open:
            return f"<the value {len(self._open) - self._open.index(id(value))} levels up>"
        if id(value) not in self._texts:
            self._open.append(id(value))
            self._texts[id(value)] = value, _cut(self._plain(value) or self._callable(value) or self._instance(value))
            self._open.pop()
        return self._texts[id(value)][1]

    def _listed(self, values: Iterable[object]) -> str:
        return ", ".join(map(self._text, values))

    def _call(self, name: str, arguments: Iterable[object] = (), keywords: Mapping[str, object] | None = None) -> str:
        named = (f"{key}={self._text(value)}" for key, value in sorted((keywords or {}).items()))
        return f"{name}({', '.join((*map(self._text, arguments), *named))})"

    def _plain(self, value: Any) -> str | None:
        kind = type(value)
        if kind in _BY_REPR:
            return repr(value)
        if kind is str:
            return repr(self._portable(value, certain=False))
        if isinstance(value, PurePath):
            return f"Path({self._portable(value.as_posix(), certain=True)!r})"
        if kind is list:
            return f"[{self._listed(value)}]"
        if kind is tuple:
            return f"({self._listed(value)}{',' * (len(value) == 1)})"
        if kind in (dict, MappingProxyType):
            return "{" + ", ".join(f"{self._text(key)}: {self._text(entry)}" for key, entry in value.items()) + "}"
        if isinstance(value, set | frozenset):
            members = sorted(map(self._text, sorted(value, key=_place_in_source)), key=lambda text: (len(text), text))
            return f"{self._text(kind)}({{{', '.join(members)}}})"
        return None

    def _portable(self, text: str, *, certain: bool) -> str:
        self._context.note_path(text, certain=certain or str(self._folder) in text)
        for levels, folder in enumerate([self._folder, *self._folder.parents][:-1]):
            for spelling in {str(folder), folder.as_posix()}:
                if text == spelling or text.startswith((spelling + os.sep, spelling + "/")):
                    return "<claims>" + "/.." * levels + text.removeprefix(spelling).replace(os.sep, "/")
        return LOADED_AS.sub("<claims>", text)

    def _callable(self, value: Any) -> str | None:
        if label := self._context.refer(value):
            return label
        if isinstance(value, ModuleType):
            return value.__name__
        if isinstance(value, functools.partial | functools.partialmethod):
            return self._call("partial", (value.func, *value.args), value.keywords)
        if isinstance(value, property):
            return self._call("property", filter(None, (value.fget, value.fset, value.fdel)))
        if isinstance(value, functools.cached_property):
            return self._call("cached_property", [value.func])
        if isinstance(value, MethodType):
            return self._call("method", (value.__func__, value.__self__))
        if isinstance(value, BuiltinFunctionType) and not isinstance(value.__self__, ModuleType | None):
            return f"{self._text(value.__self__)}.{value.__name__}"
        if isinstance(value, FunctionType):
            return self._library_function(value)
        if isinstance(value, type | BuiltinFunctionType):
            return library_name(value)
        if isinstance(value, staticmethod | classmethod | functools._lru_cache_wrapper):
            return self._call(type(value).__name__.strip("_").removesuffix("_wrapper"), [value.__wrapped__])
        return None

    def _library_function(self, function: FunctionType) -> str:
        """One that a library made for the claims is known by its maker, and by what it was made from."""
        code, module = function.__code__, function.__globals__.get("__name__", "")
        if code.co_filename.startswith("<") and not code.co_filename.startswith("<frozen"):
            raise TypeError("it was compiled from a string")
        wrapped = getattr(function, "__wrapped__", None)
        if "<locals>" not in code.co_qualname or (wrapped and _is_offered(function)):
            return library_name(function)
        maker = f"{module}.{code.co_qualname.partition('.<locals>')[0]}"
        if wrapped and module.partition(".")[0] in sys.stdlib_module_names:
            # What the standard library's wrappers close over differs between versions.
            return self._call(maker, [wrapped, *filter(None, [getattr(function, "registry", None)])])
        return self._call(f"{maker}.{code.co_name}", function.__defaults__ or (), closure_of(function))

    def _instance(self, value: Any) -> str:
        kind = type(value)
        if kind is Claim:
            return self._call("Claim", (value.id, value.statement))
        # These are known by what they mean. Their own state has serial numbers, or lacks a polynomial's modulus.
        if isinstance(value, Term):
            return self._call(value.operator, (*([value.payload] if value.payload != "" else []), *value.arguments))
        if kind is Circuit:
            return self._call("Circuit", (value.inputs, list(value.gates()), value.output))
        if (sympy := sys.modules.get("sympy")) and isinstance(value, sympy.Basic | sympy.MatrixBase):
            return f"{value} <{sympy.srepr(value)}>"
        if kind.__module__ in ("typing", "types", "collections.abc") and hasattr(value, "__origin__"):
            return f"{self._text(value.__origin__)}[...]"
        if kind.__module__ == "typing":
            return repr(value)
        if isinstance(value, enum.Enum):
            return self._call(self._text(kind), (value.name, value.value))
        if isinstance(value, re.Pattern):
            return self._call("re.compile", (value.pattern, int(value.flags)))
        if isinstance(value, Iterator):
            raise TypeError("what an iterator has yet to give cannot be read without using it up")
        if dataclasses.is_dataclass(kind) and not self._context.refer(kind):
            compared = [field.name for field in dataclasses.fields(kind) if field.compare]
            return self._call(self._text(kind), (), {name: getattr(value, name) for name in compared})
        if hasattr(kind, "__array_interface__") and hasattr(kind, "tolist"):
            return self._call(self._text(kind), (value.tolist(), str(value.dtype)))
        return self._pickled(value)

    def _pickled(self, value: Any) -> str:
        """What ``pickle`` would store of it: how to make it, its state, and its items."""
        reduce = copyreg.dispatch_table.get(type(value))
        recipe: Any = reduce(value) if reduce else value.__reduce_ex__(4)
        if isinstance(recipe, str):
            return f"{self._text(type(value))}({recipe})"
        padded: list[Any] = [*recipe, None, None, None]
        maker, arguments, state, items, pairs = padded[:5]
        if getattr(maker, "__name__", "") in ("__newobj__", "__newobj_ex__"):
            maker, *arguments = arguments
        if isinstance(state, tuple) and len(state) == 2 and all(isinstance(part, dict | None) for part in state):
            state = (state[0] or {}) | (state[1] or {})
        named = isinstance(state, dict) and all(isinstance(key, str) for key in state)
        rest = [part for part in (None if named else state, items and [*items], pairs and [*pairs]) if part is not None]
        keywords = {key: entry for key, entry in state.items() if key not in _ABOUT_A_FUNCTION} if named else {}
        return self._call(self._text(maker), (*arguments, *rest), keywords)


_ABOUT_A_FUNCTION = frozenset({*functools.WRAPPER_ASSIGNMENTS, "__orig_class__"})
"""What ``functools.wraps`` copies to a wrapper, among it the docstring and the module."""


def _is_offered(function: FunctionType) -> bool:
    """Whether this is a library's own function, which the library has decorated."""
    module = sys.modules.get(function.__module__)
    return not LOADED_AS.match(function.__module__) and getattr(module, function.__name__, None) is function


def _place_in_source(value: object) -> tuple[str, int]:
    """Orders the functions in a set, so that those of one name are numbered alike in every process."""
    code = getattr(value, "__code__", None)
    return (code.co_filename, code.co_firstlineno) if code else ("", 0)


def _cut(text: str) -> str:
    return text if len(text) <= LONGEST_VALUE else f"{text[: LONGEST_VALUE - 100]} … <digest {sha256(text)[:32]}>"
