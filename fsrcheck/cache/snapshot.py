"""The state of all that a module's names reach, to tell later whether any of it has changed."""

import gc
import operator
import pickle
from collections.abc import Callable
from types import GeneratorType, ModuleType
from typing import Any

_ATOMS = {type(None), bool, int, float, complex, str, bytes, range}
_IMMUTABLE = {tuple, frozenset}
_SET_BY_IMPORT = ("__spec__", "__loader__", "__builtins__")


class Snapshot:
    """Objects are compared by the identity of their parts, as the garbage collector lists them, so any type will do."""

    def __init__(self, namespace: dict[str, Any], enters: Callable[[object], bool]) -> None:
        """An object that ``enters`` rejects is left out, and so is what only that object reaches."""
        self._namespace = namespace
        self._names = _bindings(namespace)
        self._states: list[tuple[object, list[object], object]] = []
        self.reached: dict[int, object] = {id(namespace): namespace}
        pending = list(self._names)
        while pending:
            value = pending.pop()
            if type(value) not in _ATOMS and id(value) not in self.reached and enters(value):
                self.reached[id(value)] = value
                hidden, parts = _hidden_state(value), _parts(value)
                pending += parts
                if type(value) not in _IMMUTABLE:
                    self._states.append((value, parts, hidden))

    def is_current(self) -> bool:
        return _identical(self._names, _bindings(self._namespace)) and all(
            _identical(parts, _parts(value)) and (hidden is None or hidden == _hidden_state(value))
            for value, parts, hidden in self._states
        )


def _bindings(namespace: dict[str, Any]) -> list[object]:
    """Without what importing adds: a package gets a name for each of its modules."""
    return [
        part
        for name, value in namespace.items()
        if name not in _SET_BY_IMPORT
        and not (isinstance(value, ModuleType) and value.__name__ == f"{namespace.get('__name__')}.{name}")
        for part in (name, value)
    ]


def _parts(value: object) -> list[object]:
    # The collector passes over keys that are strings.
    return [*gc.get_referents(value), *dict.keys(value)] if isinstance(value, dict) else gc.get_referents(value)


def _hidden_state(value: object) -> object:
    """What an array, an iterator or a random generator keeps outside Python's objects, it gives to pickle."""
    if isinstance(value, GeneratorType):
        return value.gi_frame and value.gi_frame.f_lasti
    if type(value).__reduce__ is object.__reduce__ or isinstance(value, type | set | frozenset | dict):
        return None
    try:
        return pickle.dumps(value)
    except Exception:
        return repr(value)


def _identical(old: list[object], new: list[object]) -> bool:
    return len(old) == len(new) and all(map(operator.is_, old, new))
