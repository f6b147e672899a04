"""The unknowns that a value can lead to, found without running anything."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from types import FunctionType

from fsrcheck.engines import unknowns
from fsrcheck.engines.terms import Number, Term
from fsrcheck.graphs import reachable
from fsrcheck.introspection import closure_of, nested_code

ENTRIES_READ = 64


def reached(value: object, module: object) -> Iterator[object]:
    """The value, and all that it holds or names. Only the code of fsrcheck and of this module's package is entered."""
    packages = {"fsrcheck", str(module).partition(".")[0]}
    return reachable([value], lambda part: _parts(part, packages), key=id)


def _parts(value: object, packages: set[str]) -> Iterable[object]:
    if isinstance(value, list | tuple | set | frozenset | dict):
        return islice(value.items() if isinstance(value, dict) else value, ENTRIES_READ)
    if isinstance(value, Term):
        return value.arguments
    if isinstance(value, partial):
        return [value.func, value.args, value.keywords]
    if str(getattr(value, "__module__", "")).partition(".")[0] not in packages:
        return []
    if isinstance(value, FunctionType):
        named = {name for code in nested_code(value.__code__) for name in code.co_names}
        # These may be imported within the function, or named through their module.
        makers = [getattr(unknowns, name) for name in named if name.startswith("unknown_") and hasattr(unknowns, name)]
        return [*map(value.__globals__.get, named), *makers, *closure_of(value).values(), value.__defaults__]
    return [*getattr(value, "__dict__", {}).values(), type(value)]


def has_fixed_width(check: Callable[..., object]) -> bool:
    """Whether it has unknown words, and no unknown integer that could stand for a size.

    The obligations cannot tell, since the bits of a word can cancel before Z3 sees them.
    """
    has_word = False
    for value in reached(check, getattr(check, "__module__", "")):
        unknown = value if isinstance(value, Term) and value.operator == "unknown" else None
        if value is unknowns.unknown_integer or isinstance(unknown, Number):
            return False
        has_word |= value is unknowns.unknown_word or (unknown is not None and str(unknown.payload).endswith("]"))
    return has_word
