"""``show=all(…)`` is true of an empty range or a spent iterator. Such an obligation has tried nothing, and is no case.

The result does not tell how many items there were, so ``all`` is replaced while a check of this form runs.
"""

import ast
import builtins
import sys
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, islice
from types import CodeType, FrameType

from fsrcheck.engines.slips.source import definition_of, running_in

_Position = tuple[str, int, int]
_plain_all = builtins.all


class EmptyDomains:
    """Within a ``with`` block, it notes which of a check's conclusions were drawn from nothing."""

    def __init__(self, check: CodeType | None) -> None:
        self._file = check and check.co_filename
        self._calls_of_all = _calls_of_all(check.co_filename, check) if check else {}
        self._was_empty: dict[_Position | None, bool] = {}

    def __enter__(self) -> None:
        if self._calls_of_all:
            self._replaced, builtins.all = builtins.all, self._all

    def __exit__(self, *_: object) -> None:
        if self._calls_of_all:
            builtins.all = self._replaced

    def is_about_nothing(self, frame: FrameType) -> bool:
        """Of the obligation that the frame is making."""
        call = self._calls_of_all and self._calls_of_all.get(_position_in(frame))
        return bool(call and self._was_empty.get(call))

    def _all(self, items: Iterable[object], /) -> bool:
        caller = sys._getframe(1)
        if caller.f_code.co_filename != self._file:
            return _plain_all(items)
        rest = iter(items)
        first = list(islice(rest, 1))
        result = _plain_all(chain(first, rest))
        # Noted last, since an item may come from a recursion through this same call.
        self._was_empty[_position_in(caller)] = not first
        return result


def _position_in(frame: FrameType) -> _Position | None:
    node = running_in(frame)
    return _position(frame.f_code.co_filename, node) if isinstance(node, ast.Call) else None


def _position(filename: str, call: ast.Call) -> _Position:
    return filename, call.lineno, call.col_offset


@lru_cache(maxsize=64)
def _calls_of_all(filename: str, check: CodeType) -> dict[_Position | None, _Position]:
    """By each obligation's position, that of the call that it shows: directly, or as a variable's only value."""
    nodes = list(ast.walk(definition)) if (definition := definition_of(check)) else []
    stored = [node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)]
    values = {}
    for node in nodes:
        match node:
            case ast.Assign(targets=[ast.Name(id=name)], value=value) if stored.count(name) == 1:
                values[name] = value
    found: dict[_Position | None, _Position] = {}
    for node in nodes:
        if isinstance(node, ast.Call):
            for shown in (keyword.value for keyword in node.keywords if keyword.arg == "show"):
                match values.get(shown.id) if isinstance(shown, ast.Name) else shown:
                    case ast.Call(args=[ast.GeneratorExp(elt=ast.Constant()) | ast.ListComp(elt=ast.Constant())]):
                        pass  # all(False for x in xs if bad(x)) is meant to find nothing.
                    case ast.Call(func=ast.Name(id="all")) as call:
                        found[_position(filename, node)] = _position(filename, call)
    return found
