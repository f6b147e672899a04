"""Running compiled loops in threads, while the calling thread minds the deadline, Ctrl-C and the progress."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Self, TypeVar

import numpy as np

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.walk.machine import Integers
from fsrcheck.execution.local import available_cores
from fsrcheck.progress import Progress

T = TypeVar("T")


def new_flag() -> Integers:
    return np.zeros(1, np.int64)


class Threads:
    def __init__(self, deadline: Deadline, progress: Progress, jobs: int | None) -> None:
        self._deadline = deadline
        self._progress = progress
        self._jobs = jobs or available_cores()
        self._pool = ThreadPoolExecutor(self._jobs)
        self.stop = new_flag()
        """Compiled loops return early once this is set, and what they return is then never read."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop[0] = 1
        # A thread may be compiling a loop, which cannot be stopped.
        self._pool.shutdown(wait=False, cancel_futures=True)

    def report(self, done: int, total: int, phase: str) -> None:
        self._deadline.check()
        self._progress(done, total, phase)

    def run(self, calls: Iterable[Callable[[], T]], waiting: Callable[[int], None]) -> Generator[T, None, None]:
        """The calls' values, in order. Calls are drawn only a little ahead, so they can use earlier values.

        ``waiting`` is told, at least ten times a second, how many values have been given.
        """
        futures = map(self._pool.submit, calls)
        running: deque[Future[T]] = deque(islice(futures, 2 * self._jobs))
        done = 0
        while running:
            waiting(done)
            if wait([running[0]], timeout=0.1).done:
                yield running.popleft().result()
                done += 1
                running.extend(islice(futures, 1))
