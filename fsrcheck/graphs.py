"""Reachability in a directed graph that is given by the successors of each node."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def reachable(
    roots: Iterable[T], successors: Callable[[T], Iterable[T]], *, key: Callable[[T], Hashable] = lambda node: node
) -> Iterator[T]:
    """The roots and all that they lead to, each once, breadth first. Nodes with the same ``key`` are one node."""
    # The nodes are kept, so that ``id`` can be the key.
    seen: dict[Hashable, T] = {}
    pending = deque(roots)
    while pending:
        node = pending.popleft()
        if (identity := key(node)) not in seen:
            seen[identity] = node
            yield node
            pending.extend(successors(node))
