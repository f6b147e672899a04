"""Which definitions differ between two tables, among those that a check reaches.

The two are walked side by side from the check's roots. So it does not matter how either numbers its definitions.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache

from fsrcheck.audit.excerpts import excerpt
from fsrcheck.definitions.table import PYTHON, label_of
from fsrcheck.engines.evidence import DefinitionRecord
from fsrcheck.graphs import reachable

_Pair = tuple[str, str]


class Changes:
    def __init__(self, old: Mapping[str, DefinitionRecord], new: Mapping[str, DefinitionRecord]) -> None:
        self._old = old
        self._new = new
        self._step = cache(self._compared)

    def between(self, old_roots: Sequence[str], new_roots: Sequence[str]) -> list[tuple[str, str]]:
        """The name of each changed definition, with an excerpt. Those nearest to the roots come first."""
        pairs, lost, gained = _paired(old_roots, new_roots)
        reached = reachable(pairs, lambda pair: self._step(pair)[1])
        changes = [(_shown(pair[0]), change) for pair in reached if (change := self._step(pair)[0])]
        # A comparison with Lean may evaluate more definitions when it gains a size.
        gained = [name for name in gained if name.startswith(PYTHON)]
        if not changes:
            changes += [(_shown(name), excerpt(_shown(name), _text(self._old, name), "")) for name in lost]
            changes += [(_shown(name), excerpt(_shown(name), "", _text(self._new, name))) for name in gained]
        return changes

    def _compared(self, pair: _Pair) -> tuple[str, list[_Pair]]:
        old, new, title = self._old.get(pair[0]), self._new.get(pair[1]), _shown(pair[0])
        if old is None or new is None:
            # A definition may name one of Lean's own, which neither table holds.
            return excerpt(title, _text(self._old, pair[0]), _text(self._new, pair[1])) if old or new else "", []
        uses, lost, gained = _paired(old["uses"], new["uses"])
        if old["digest"] != new["digest"]:
            return excerpt(title, old["text"], new["text"]), uses
        if lost or gained:
            before = "\n".join(_text(self._old, name) for name in lost)
            return excerpt(f"what {title} uses", before, "\n".join(_text(self._new, name) for name in gained)), uses
        return "", uses


def _paired(old: Sequence[str], new: Sequence[str]) -> tuple[list[_Pair], list[str], list[str]]:
    """The names that correspond, those of the old that have no partner, and those of the new."""
    waiting = defaultdict(list)
    for name in new:
        waiting[label_of(name)].append(name)
    pairs, lost = [], []
    for name in old:
        if partners := waiting[label_of(name)]:
            pairs.append((name, partners.pop(0)))
        else:
            lost.append(name)
    return pairs, lost, [name for names in waiting.values() for name in names]


def _shown(name: str) -> str:
    return label_of(name).removeprefix(PYTHON)


def _text(table: Mapping[str, DefinitionRecord], name: str) -> str:
    return table[name]["text"] if name in table else ""
