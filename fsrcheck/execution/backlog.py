"""The tasks that have not started, and which of them a free worker gets."""

from collections.abc import Callable, Hashable, Sequence

from fsrcheck.execution.tasks import Task


class Backlog:
    def __init__(self, tasks: Sequence[Task]) -> None:
        self._tasks = tasks
        self._pending = list(range(len(tasks)))
        self._owners: dict[str, Hashable] = {}

    def take(self, worker: Hashable, can_run: Callable[[Task], bool] = lambda _: True) -> int | None:
        """The index of the next task that no other worker has an affinity for, or else of the next one."""
        chosen = None
        for index in self._pending:
            task = self._tasks[index]
            if can_run(task):
                if not task.affinity or self._owners.setdefault(task.affinity, worker) == worker:
                    chosen = index
                    break
                chosen = index if chosen is None else chosen
        if chosen is not None:
            self._pending.remove(chosen)
        return chosen

    def put_back(self, index: int) -> None:
        """Its worker was lost. It regains its place in the order."""
        self._pending = sorted([*self._pending, index])

    def forget(self, worker: Hashable) -> None:
        self._owners = {affinity: owner for affinity, owner in self._owners.items() if owner != worker}

    def clear(self) -> None:
        self._pending.clear()
