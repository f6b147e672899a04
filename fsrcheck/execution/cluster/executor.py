"""An executor on a Dask cluster. Dask's event loop has a thread of its own, so that the caller's stays in charge."""

import asyncio
import importlib.util
import re
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from queue import SimpleQueue

from fsrcheck.errors import UsageError
from fsrcheck.execution.tasks import Finished, Reply, Task, collect

_ADDRESS = re.compile(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[\w:.%]+\]):(?P<port>\d{1,5})", re.ASCII)
_STOP_SECONDS = 5


@dataclass(frozen=True)
class ClusterExecutor:
    address: str
    jobs: int | None = None
    """How many tasks may run at once. By default, each thread of each Dask worker runs one."""
    memory_limit: int | None = None
    """Bytes for each task's process. The default depends on the machine that it runs on."""

    def __post_init__(self) -> None:
        match = _ADDRESS.fullmatch(self.address)
        if not match or not 0 < int(match["port"]) < 2**16:
            raise UsageError(f"--scheduler needs an address like tcp://HOST:8786, not {self.address!r}")
        if not importlib.util.find_spec("distributed"):
            raise UsageError("--scheduler needs Dask: pip install 'fsrcheck[cluster]'")

    def run(
        self, tasks: Sequence[Task], waiting: Callable[[], None] = lambda: None
    ) -> Generator[tuple[int, Reply], None, None]:
        finished: Finished = SimpleQueue()
        stop = threading.Event()

        def work() -> None:
            with suppress(asyncio.CancelledError):
                asyncio.run(self._run(tasks, finished, stop))

        thread = threading.Thread(target=work, daemon=True)
        thread.start()
        try:
            yield from collect(finished, waiting)
        finally:
            stop.set()
            thread.join(_STOP_SECONDS)

    async def _run(self, tasks: Sequence[Task], finished: Finished, stop: threading.Event) -> None:
        dispatching = asyncio.create_task(self._dispatch(tasks, finished))
        while not (dispatching.done() or stop.is_set()):
            await asyncio.wait([dispatching], timeout=0.05)
        dispatching.cancel()
        await dispatching

    async def _dispatch(self, tasks: Sequence[Task], finished: Finished) -> None:
        try:
            from fsrcheck.execution.cluster.dispatch import Dispatch
            from fsrcheck.execution.cluster.link import connect

            async with connect(self.address) as link:
                await Dispatch(link, tasks, self.jobs, self.memory_limit, finished.put).run()
        except BaseException as error:
            finished.put(_first(error))
        else:
            finished.put(None)


def _first(error: BaseException) -> BaseException:
    return _first(error.exceptions[0]) if isinstance(error, BaseExceptionGroup) else error
