"""What a function reaches in a folder of claims that has been imported.

Code is read from the source, and everything else from the objects. So a constant counts by its value, whether that
came from a literal, a loop, a factory, a file or another module. Names carry no module, so that code can move.
"""

import dataclasses
import enum
import importlib
import importlib.util
import re
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from types import FunctionType, GetSetDescriptorType, MemberDescriptorType, ModuleType
from typing import Any

from fsrcheck.cache.entries import Entries
from fsrcheck.cache.imports import locate
from fsrcheck.cache.origins import origin
from fsrcheck.claims.loading import LOADED_AS, writing_bytecode
from fsrcheck.definitions.code import CHAIN, DEFAULT, IMPORT, spelled_import
from fsrcheck.definitions.outlines import outline_of
from fsrcheck.definitions.values import Describer
from fsrcheck.introspection import closure_of

_FINDS_CODE_BY_NAME = re.compile(
    r"(eval|exec|globals|__import__|importlib(?!\.resources)|runpy|pkgutil|inspect|sys\.modules|sys\._getframe)(\.|$)"
)
_LOOKS_BEHIND_OBJECTS = re.compile(r"\.(__globals__|__subclasses__|f_globals)\b")
_READS_FILES = re.compile(r"(open|__file__|__path__|__spec__|pathlib|os|io|glob|fileinput|importlib|subprocess)(\.|$)")
_BOOKKEEPING = re.compile(r"_\w*_|_abc_impl|_is_protocol|_is_runtime_protocol|_make|_replace|_asdict")
"""The attributes that Python adds to a class or a module. They differ between its versions."""


@dataclass(eq=False)
class Node:
    """A definition that has no name in the results yet."""

    label: str
    text: str = ""
    uses: list["Node"] = field(default_factory=list)
    paths: set[str] = field(default_factory=set)
    """Its strings, any of which may name a file."""
    reads_files: bool = False
    is_opaque: bool = False
    """Whether it uses something that cannot be followed."""


class DefinitionGraph:
    """The definitions of a folder, each with those that it uses. It grows as functions are asked for."""

    def __init__(self, folder: Path, kept: Entries | None) -> None:
        self.folder = folder
        self.outline = cache(lambda file: outline_of(Path(file), kept))
        self._is_inside = cache(lambda file: _is_source(file, folder))
        self._owned: dict[int, tuple[object, Node]] = {}
        self._constants: dict[tuple[object, ...], Node] = {}
        self._bindings: dict[tuple[str, int, str | None], tuple[object, Node]] = {}
        self._unwritten: list[tuple[Any, Node]] = []

    def of(self, name: str, function: object) -> Node:
        root = self.binding(name, function, None)
        while self._unwritten:
            value, node = self._unwritten.pop()
            try:
                node.text = _Writer(self, node).definition(value)
            except Exception:
                # The claims' objects can raise anything when they are looked at. That must not end the audit.
                node.text, node.is_opaque = f"<{node.label}, which cannot be followed>", True
            node.uses.sort(key=lambda used: used.label)
        return root

    def owns(self, value: object) -> bool:
        """Whether this is a function, class or module of the folder."""
        if isinstance(value, FunctionType):
            return self._is_inside(value.__code__.co_filename)
        if isinstance(value, type):
            value = sys.modules.get(value.__module__)
        if not isinstance(value, ModuleType):
            return False
        places = [vars(value).get("__file__"), *(vars(value).get("__path__") or ())]
        return any(isinstance(place, str) and self._is_inside(place) for place in places)

    def owned(self, value: Any) -> Node:
        if id(value) not in self._owned:
            self._owned[id(value)] = value, Node(_label(value))
            self._unwritten.append(self._owned[id(value)])
        return self._owned[id(value)][1]

    def binding(self, name: str, value: object, origin: str | None) -> Node:
        """What a name stands for. ``origin`` is the library's name for it, if it was imported from one."""
        if self.owns(value) and self.owned(value).label == name:
            return self.owned(value)
        if (name, id(value), origin) not in self._bindings:
            node = Node(name)
            node.text = f"{name} = {_Writer(self, node).bound(value, origin)}"
            node = self._constants.setdefault((node.text, *node.uses), node)
            self._bindings[name, id(value), origin] = value, node
        return self._bindings[name, id(value), origin][1]

    def origin(self, namespace: Mapping[str, Any], name: str, depth: int = 0) -> str | None:
        """The name under which a global was imported from a library, perhaps by way of other modules."""
        imports = self.outline(namespace["__file__"]).imports if namespace.get("__file__") and depth < 20 else []
        for entry in (entry for entry in imports if entry.alias in (name, "*")):
            there = name if entry.name == "*" else entry.name
            source = _absolute(entry.module, namespace)
            module = sys.modules.get(source)
            if module is None or there not in vars(module) or vars(module)[there] is not namespace[name]:
                continue
            if self.owns(module):
                return self.origin(vars(module), there, depth + 1)
            # A star also seems to bring a small number or a string that the library merely happens to share.
            if entry.name != "*" or there in vars(module).get("__all__", [there]):
                return f"{source}.{there}"
        return None


class _Writer:
    """Writes the text of one node, and notes what it uses."""

    def __init__(self, graph: DefinitionGraph, node: Node) -> None:
        self._graph = graph
        self._node = node
        self._labels: dict[Node, str] = {}
        self._taken: set[str] = set()
        self._describe = Describer(graph.folder, self).describe

    def refer(self, value: object) -> str | None:
        return self._use(self._graph.owned(value)) if self._graph.owns(value) else None

    def note_path(self, path: str, *, certain: bool) -> None:
        self._node.paths.add(path)
        self._node.reads_files |= certain

    def mark_opaque(self) -> None:
        self._node.is_opaque = True

    def bound(self, value: object, origin: str | None) -> str:
        if isinstance(value, ModuleType) and not self._graph.owns(value):
            patches = {name: entry for name, entry in vars(value).items() if _is_patch(self._graph, entry)}
            return self._library(origin or value.__name__) + (f" with {self._describe(patches)}" if patches else "")
        # fsrcheck offers some things under two names, and the module that code moves to may use the other.
        is_ours = origin and origin.startswith("fsrcheck.") and isinstance(value, FunctionType | type)
        if origin and not is_ours and not self._graph.owns(value):
            return self._library(origin)
        return self._describe(value)

    def definition(self, value: FunctionType | type | ModuleType) -> str:
        if isinstance(value, FunctionType):
            return self._function(value)
        return self._class(value) if isinstance(value, type) else self._module(value)

    def _use(self, node: Node) -> str:
        """Two things of one name are told apart by a prime."""
        if node not in self._labels:
            label = node.label
            while label in self._taken:
                label += "′"
            self._taken.add(label)
            self._labels[node] = label
            self._node.uses.append(node)
        return self._labels[node]

    def _library(self, name: str) -> str:
        self._node.is_opaque |= bool(_FINDS_CODE_BY_NAME.match(name))
        self._node.reads_files |= bool(_READS_FILES.match(name))
        return name

    def _global(self, namespace: Mapping[str, Any], name: str) -> Node:
        value = namespace[name]
        if name == "__file__" and value:
            # Only the folder matters, since the code may move to a module beside this one.
            value = Path(value).with_name("*.py")
        return self._graph.binding(name, value, self._graph.origin(namespace, name))

    def _function(self, function: FunctionType) -> str:
        code = self._graph.outline(function.__code__.co_filename).find(function.__code__)
        if code is None:
            self.mark_opaque()
            return f"<the function {function.__name__}, whose source was not found>"
        namespace, cells = function.__globals__, closure_of(function)
        self._node.paths |= code.strings
        self._node.is_opaque |= bool(_LOOKS_BEHIND_OBJECTS.search(code.text))
        values: dict[str, Any] = {name: namespace[name] for name in code.free if name in namespace} | cells
        # A module of the folder counts as a whole only if it is used in another way than to name something in it.
        bare = set(re.findall(r"\w+", CHAIN.sub("", code.text)))
        modules = {name for name, value in values.items() if isinstance(value, ModuleType) and self._graph.owns(value)}
        self._taken = (code.local | code.free) - (modules - bare)
        for name in sorted(code.free - (modules - bare)):
            if name in values:
                node = self._graph.binding(name, cells[name], None) if name in cells else self._global(namespace, name)
                self._labels[node] = name
                self._node.uses.append(node)
            else:
                self._library(name)

        def chain(found: re.Match[str]) -> str:
            root, *rest = found[1].split(".")
            if root in modules - bare:
                return self._through(values[root], rest)
            if isinstance(values.get(root), ModuleType) and root not in modules:
                self._library(".".join((vars(values[root])["__name__"], *rest)))
            return found[1]

        parameters = function.__code__.co_varnames[: function.__code__.co_argcount]
        defaults = dict(zip(parameters[::-1], (function.__defaults__ or ())[::-1], strict=False))
        defaults |= function.__kwdefaults__ or {}
        text = IMPORT.sub(lambda found: self._import(found[1], found[2], namespace), CHAIN.sub(chain, code.text))
        text = DEFAULT.sub(lambda found: self._describe(defaults.get(found[1])), text)
        return "\n".join([text, *self._attributes(function, f"{self._node.label}.")])

    def _through(self, module: ModuleType, names: list[str]) -> str:
        """``module.name`` reads as ``name`` does."""
        if not names or names[0] not in vars(module) or names[0] == "__dict__":
            return ".".join((self._use(self._graph.owned(module)), *names))
        value = vars(module)[names[0]]
        if isinstance(value, ModuleType) and self._graph.owns(value):
            return self._through(value, names[1:])
        return ".".join((self._use(self._global(vars(module), names[0])), *names[1:]))

    def _import(self, module_name: str, name: str, namespace: Mapping[str, Any]) -> str:
        """A library is only named, since it may be slow to import."""
        source = _absolute(module_name, namespace)
        if not module_name.startswith(".") and not _lies_in(source.partition(".")[0], self._graph.folder):
            # A bare import of sys hides which of its parts are used.
            self._library("sys.modules" if (source, name) == ("sys", "") else f"{source}.{name}")
            return spelled_import(source, name)
        try:
            with writing_bytecode(allowed=False):
                module = __import__(source, fromlist=[name] if name else [])
        except (Exception, SystemExit):
            self.mark_opaque()
            return spelled_import(module_name, name)
        if name not in self._labels.values():
            self._taken.discard(name)
        return self._through(module, [name] if name else [])

    def _class(self, kind: type) -> str:
        bases = [self._describe(base) for base in kind.__bases__ if base is not object]
        if self._graph.owns(type(kind)):
            bases.append(f"metaclass={self._describe(type(kind))}")
        lines = [f"class {kind.__name__}({', '.join(bases)}):"]
        if "__dataclass_fields__" in vars(kind):
            options = vars(kind)["__dataclass_params__"]
            chosen = [option for option in ("init", "eq", "order", "unsafe_hash", "frozen") if getattr(options, option)]
            lines[0] = f"@dataclass({', '.join(chosen)})\n{lines[0]}"
            lines += map(self._field, dataclasses.fields(kind))
        if issubclass(kind, enum.Enum):
            lines.append(f"    <members> = {', '.join(kind.__members__)}")
        return "\n".join([*lines, *self._attributes(kind, "    ")])

    def _field(self, entry: "dataclasses.Field[object]") -> str:
        options = {name: getattr(entry, name) for name in ("default", "default_factory", "init", "compare", "kw_only")}
        given = {name: value for name, value in options.items() if value is not dataclasses.MISSING}
        return f"    {entry.name}: field({', '.join(f'{name}={self._describe(v)}' for name, v in given.items())})"

    def _module(self, module: ModuleType) -> str:
        names = [name for name in sorted(vars(module)) if not _BOOKKEEPING.fullmatch(name) or name == "__getattr__"]
        members = [f"    {self._use(self._global(vars(module), name))}" for name in names]
        return "\n".join([f"module {self._node.label}:", *members])

    def _attributes(self, owner: object, opening: str) -> Iterator[str]:
        for name, value in sorted(vars(owner).items()):
            is_slot = isinstance(value, MemberDescriptorType | GetSetDescriptorType)
            if is_slot or type(value).__name__ == "_tuplegetter" or name == "__wrapped__":
                continue
            if not _BOOKKEEPING.fullmatch(name) or _is_written(owner, value):
                yield f"{opening}{name} = {self._describe(value)}"


def _label(value: FunctionType | type | ModuleType) -> str:
    if isinstance(value, FunctionType):
        return value.__code__.co_qualname.rpartition(">.")[2].replace("<lambda>", "lambda")
    return "claims" if LOADED_AS.fullmatch(value.__name__) else value.__name__.rpartition(".")[2]


def _is_source(place: str, folder: Path) -> bool:
    """The folder may lie among installed packages, and may hold a virtual environment. A module may be a link."""
    if place.startswith("<") or not place:
        return False
    paths = (Path(place).absolute(), Path(place).resolve())
    return any(path.is_relative_to(folder) and origin(path, folder) == "user" for path in paths)


def _is_patch(graph: DefinitionGraph, value: object) -> bool:
    return isinstance(value, FunctionType) and graph.owns(value)


def _is_written(owner: object, value: object) -> bool:
    """Whether a special method was put there by the claims, and not by ``dataclass``, ``Enum`` or the like."""
    for _ in range(10):
        inner = next(filter(None, (getattr(value, key, None) for key in ("__wrapped__", "fget", "func"))), None)
        value = inner or value
    if isinstance(value, FunctionType):
        library = value.__globals__.get("__name__", "").partition(".")[0]
        return library not in sys.stdlib_module_names and not value.__code__.co_filename.startswith("<")
    return callable(value) and not isinstance(value, type) and not isinstance(owner, enum.EnumType)


def _absolute(name: str, namespace: Mapping[str, Any]) -> str:
    try:
        return importlib.util.resolve_name(name, namespace.get("__package__"))
    except ImportError:
        return name


def _lies_in(package: str, folder: Path) -> bool:
    """Claims may put their own folder on the path, and import from it by an absolute name."""
    return any(_is_source(str(place), folder) for place in locate(package))
