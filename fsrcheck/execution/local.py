"""An executor on this machine: a thread for each worker process."""

import os
import threading
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from itertools import islice
from queue import SimpleQueue

import psutil

from fsrcheck.execution.backlog import Backlog
from fsrcheck.execution.tasks import Finished, Reply, Task, collect
from fsrcheck.execution.worker import Worker


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def default_memory_limit() -> int:
    return min(8 * 2**30, psutil.virtual_memory().total // 2)


@dataclass(frozen=True)
class LocalExecutor:
    jobs: int | None = None
    memory_limit: int | None = None
    """Bytes for each worker."""

    def run(
        self, tasks: Sequence[Task], waiting: Callable[[], None] = lambda: None
    ) -> Generator[tuple[int, Reply], None, None]:
        pool = _Pool(tasks, self.memory_limit or default_memory_limit())
        count = min(self.jobs or available_cores(), len(tasks))
        threads = [threading.Thread(target=pool.work, args=(slot,), daemon=True) for slot in range(count)]
        try:
            for thread in threads:
                thread.start()
            yield from islice(collect(pool.finished, waiting), len(tasks))
        finally:
            pool.stop()
            for thread in threads:
                if thread.is_alive():
                    thread.join()


class _Pool:
    def __init__(self, tasks: Sequence[Task], memory_limit: int) -> None:
        self.finished: Finished = SimpleQueue()
        self._tasks = tasks
        self._backlog = Backlog(tasks)
        self._memory_limit = memory_limit
        self._workers: dict[int, Worker] = {}
        self._lock = threading.Lock()

    def work(self, slot: int) -> None:
        try:
            while taken := self._take(slot):
                index, task = taken
                self.finished.put((index, self._workers[slot].call(task)))
        except BaseException as error:
            self.finished.put(error)
        finally:
            if slot in self._workers:
                self._workers[slot].close()

    def stop(self) -> None:
        with self._lock:
            self._backlog.clear()
            for worker in self._workers.values():
                worker.kill()

    def _take(self, slot: int) -> tuple[int, Task] | None:
        """The next task, and a live worker for it."""
        with self._lock:
            index = self._backlog.take(slot)
            if index is None:
                return None
            if slot in self._workers and not self._workers[slot].alive:
                self._workers.pop(slot).close()
            if slot not in self._workers:
                self._workers[slot] = Worker(self._memory_limit)
            return index, self._tasks[index]
