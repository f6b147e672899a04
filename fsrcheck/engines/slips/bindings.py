"""Variables that change between the declaration of one check and the next.

A function reads an outer variable when it runs, not when it is defined. So checks that a loop declares over n all see
the last n, and a helper that is defined twice is the second one for every check.
"""

import dis
from contextlib import suppress
from types import FunctionType

from fsrcheck.engines.slips.source import SlipError
from fsrcheck.graphs import reachable
from fsrcheck.introspection import closure_of, nested_code

_latest: dict[tuple[int, str], object] = {}
"""By the module's or the cell's identity and the variable's name: its value when a check was last declared with it."""


class Bindings:
    """The outer variables of a check's function, as they are when the check is declared."""

    def __init__(self, function: FunctionType) -> None:
        self._function = function
        cells = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
        self._values = {(id(function.__globals__), name): value for name, value in function.__globals__.items()}
        self._values |= {(id(cells[name]), name): value for name, value in closure_of(function).items()}
        _latest.update(self._values)

    def refuse_if_changed(self) -> None:
        changed = {key[1] for key, value in self._values.items() if not _same(value, _latest[key])}
        if changed and (read := sorted(changed & _names_read(self._function))):
            raise SlipError(
                f"`{read[0]}` gets another value after this check is declared, and the check would run with that one: "
                f"give each its own name, or bind it with a default argument, `{read[0]}={read[0]}`",
                self._function.__code__,
            )


def _same(old: object, new: object) -> bool:
    # None only holds the place of a value that is set further down.
    if old is new or old is None:
        return True
    if isinstance(old, FunctionType) and isinstance(new, FunctionType):
        return _meaning(old) == _meaning(new)
    with suppress(Exception):
        return bool(old == new)
    return False


def _meaning(function: FunctionType) -> list[object]:
    """Without the lines that it is written on."""
    codes = [code.replace(co_firstlineno=1, co_linetable=b"") for code in nested_code(function.__code__)]
    return [codes, repr(function.__defaults__), list(map(id, function.__closure__ or ()))]


def _names_read(function: FunctionType) -> set[str]:
    """Its outer variables, and those of the helpers in its module that it calls."""

    def globals_read(reader: FunctionType) -> set[str]:
        instructions = (found for code in nested_code(reader.__code__) for found in dis.get_instructions(code))
        return {instruction.argval for instruction in instructions if instruction.opname == "LOAD_GLOBAL"}

    def helpers(reader: FunctionType) -> list[FunctionType]:
        values = map(function.__globals__.get, globals_read(reader))
        return [
            value for value in values if isinstance(value, FunctionType) and value.__globals__ is reader.__globals__
        ]

    return set(function.__code__.co_freevars).union(*map(globals_read, reachable([function], helpers)))
