"""Where the pieces of a walk run: in this process's threads, or as the tasks of an executor."""

from base64 import b64decode, b64encode
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import islice
from typing import Any, Literal

import msgspec
import numpy as np

from fsrcheck.analysis.deadline import OutOfReach
from fsrcheck.analysis.walk.feedback import Feedback
from fsrcheck.analysis.walk.leaders import find_leaders
from fsrcheck.analysis.walk.machine import Integers
from fsrcheck.analysis.walk.segments import walk_segments
from fsrcheck.analysis.walk.threads import Threads, new_flag
from fsrcheck.execution.tasks import Executor, Reply, Task

Values = Generator[Integers, None, None]
Kind = Literal["segments", "leaders"]
_FUNCTIONS: dict[Kind, Callable[..., Integers]] = {"segments": walk_segments, "leaders": find_leaders}

_TASKS_AT_ONCE = 256
"""This bounds the replies that wait for an earlier one."""


def run_piece(kind: Kind, feedback: list[Any], **arguments: int) -> str:
    """A task. Its value is the piece's array, as little-endian words in base 64."""
    words = _FUNCTIONS[kind](msgspec.convert(feedback, Feedback), new_flag(), **arguments)
    return b64encode(words.astype("<i8").tobytes()).decode()


class Pieces:
    def __init__(self, feedback: Feedback, threads: Threads, executor: Executor | None) -> None:
        self._feedback, self._threads, self._executor = feedback, threads, executor

    def run(self, kind: Kind, pieces: Iterable[dict[str, int]], waiting: Callable[[int], None]) -> Values:
        """Yields each piece's words, in order. Pieces are drawn only some way ahead, so they can use earlier values.

        ``waiting`` is told, several times a second, how many pieces are done.
        """
        if self._executor is None:
            function = partial(_FUNCTIONS[kind], self._feedback, self._threads.stop)
            return self._threads.run((partial(function, **piece) for piece in pieces), waiting)
        common = {"kind": kind, "feedback": msgspec.to_builtins(self._feedback)}
        tasks = (Task(f"{__name__}:{run_piece.__name__}", common | piece) for piece in pieces)
        return _in_order(self._executor, tasks, waiting)


def _in_order(executor: Executor, tasks: Iterator[Task], waiting: Callable[[int], None]) -> Values:
    done = 0

    def report() -> None:
        waiting(done)

    while wave := list(islice(tasks, _TASKS_AT_ONCE)):
        early: dict[int, Integers] = {}
        given = 0
        report()
        with closing(executor.run(wave, report)) as replies:
            for index, reply in replies:
                early[index] = _words(reply)
                done += 1
                while given in early:
                    yield early.pop(given)
                    given += 1


def _words(reply: Reply) -> Integers:
    if reply.status != "done":
        cause = reply.detail.strip().rpartition("\n")[2].rstrip(".") or reply.status
        raise OutOfReach(f"A piece of the walk failed: {cause}.")
    return np.frombuffer(b64decode(reply.value), "<i8")
