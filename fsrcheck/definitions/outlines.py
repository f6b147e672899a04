"""The functions and imports of a module, as plain data. Parsing is slow, so the cache keeps them."""

import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import CodeType

import msgspec

from fsrcheck import introspection
from fsrcheck.cache.entries import Entries
from fsrcheck.definitions import code
from fsrcheck.definitions.code import FunctionSource, Import
from fsrcheck.digests import digest


@dataclass(frozen=True)
class ModuleOutline:
    functions: list[FunctionSource]
    imports: list[Import]

    def find(self, compiled: CodeType) -> FunctionSource | None:
        place = compiled.co_firstlineno, compiled.co_name
        candidates = [function for function in self.functions if (function.first_line, function.name) == place]
        if len(candidates) < 2:
            return next(iter(candidates), None)
        spans = [((a or 0, c or 0), (b or 0, d or 0)) for a, b, c, d in compiled.co_positions()]

        def instructions_in(function: FunctionSource) -> int:
            return sum(function.body[0] <= start < end <= function.body[1] for start, end in spans)

        # An inner lambda is listed before the one around it, and so wins a tie.
        best = max(candidates, key=instructions_in)
        return best if instructions_in(best) else None


def outline_of(path: Path, kept: Entries | None) -> ModuleOutline:
    """A file that cannot be read has no functions, so that none of them is followed."""
    try:
        source = path.read_bytes()
    except OSError:
        return ModuleOutline([], [])
    key = digest(source, _method())
    if kept and (entry := kept.get(key)):
        return msgspec.convert(entry, ModuleOutline)
    outline = ModuleOutline(*code.functions_and_imports(source))
    if kept:
        kept.put(key, msgspec.to_builtins(outline) | {"reads": {}})
    return outline


@cache
def _method() -> str:
    """What else an outline depends on."""
    return digest(sys.version, [Path(file).read_bytes() for file in (introspection.__file__, code.__file__, __file__)])
