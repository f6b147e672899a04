"""The connection to a scheduler: all that the client asks of Dask, with its failures put in plain words."""

import asyncio
import json
import logging
import warnings
from collections.abc import AsyncIterator
from concurrent.futures import CancelledError
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from typing import Any

from distributed import Client, KilledWorker

from fsrcheck.errors import UsageError

CONNECT_SECONDS = 5
SILENCE_SECONDS = 30
_CLOSE_SECONDS = 2
# A scheduler unpickles what it passes on. Given a builtin and text, it needs no fsrcheck, and a worker that has none
# fails in a way that can be reported.
_ENTRY = "__import__('importlib').import_module('fsrcheck.execution.cluster.host').answer(request)"


class Lost(Exception):
    """A worker has gone, or cannot be reached."""


@dataclass(frozen=True)
class Machine:
    """A Dask worker. One that has been restarted is another."""

    address: str
    name: str
    threads: int

    def __str__(self) -> str:
        return f"worker {self.address}" if self.name == self.address else f"worker {self.name} ({self.address})"


class Link:
    def __init__(self, address: str, client: Any) -> None:
        self.address = address
        self._client = client

    async def machines(self) -> list[Machine]:
        try:
            async with asyncio.timeout(SILENCE_SECONDS):
                listed = (await self._client.scheduler.identity(n_workers=-1))["workers"]
        except Exception as error:
            raise self._gone() from error
        return [Machine(address, str(worker["name"]), worker["nthreads"]) for address, worker in listed.items()]

    async def ask(self, machine: Machine, request: str, **arguments: object) -> Any:
        """Is answered at once, even by a worker whose threads are all busy."""
        try:
            async with asyncio.timeout(SILENCE_SECONDS):
                answers = await self._client.run(eval, _ENTRY, _names(request, arguments), workers=[machine.address])
        except OSError as error:
            raise Lost from error
        except Exception as error:
            if self._client.status != "running":
                raise self._gone() from error
            raise _unfit(machine, f"{type(error).__name__}: {error}") from error
        return _value(machine, answers[machine.address])

    @asynccontextmanager
    async def task(self, machine: Machine, name: str, request: str, **arguments: object) -> AsyncIterator[Any]:
        """Runs in one of the worker's threads. The worker holds the result until the context is left."""
        if self._client.status != "running":
            raise self._gone()
        future = self._client.submit(eval, _ENTRY, _names(request, arguments), key=name, workers=[machine.address])
        try:
            try:
                answer = await future
            except (OSError, CancelledError, KilledWorker) as error:
                raise Lost from error
            except Exception as error:
                raise _unfit(machine, f"{type(error).__name__}: {error}") from error
            yield _value(machine, answer)
        finally:
            future.release()

    def _gone(self) -> UsageError:
        return UsageError(f"the scheduler at {self.address} has stopped answering")


@asynccontextmanager
async def connect(address: str) -> AsyncIterator[Link]:
    _silence_dask()
    client = None
    try:
        try:
            client = Client(address, asynchronous=True, set_as_default=False, timeout=CONNECT_SECONDS, name="fsrcheck")
            # Dask's own limit comes first, and says more.
            async with asyncio.timeout(CONNECT_SECONDS + 2):
                await client
        except Exception as error:
            raise UsageError(f"cannot reach a Dask scheduler at {address}: {_cause(error)}") from error
        yield Link(address, client)
    finally:
        if client:
            with suppress(Exception):
                async with asyncio.timeout(_CLOSE_SECONDS):
                    await client.close()


def _silence_dask() -> None:
    """Dask gives several of its loggers handlers of their own."""
    for name in list(logging.root.manager.loggerDict):
        if name.split(".")[0] in ("distributed", "tornado", "asyncio"):
            logging.getLogger(name).handlers = [logging.NullHandler()]
            logging.getLogger(name).propagate = False
    warnings.filterwarnings("ignore", module=r"(dask|distributed|tornado)\b")


def _cause(error: BaseException) -> str:
    causes = [error]
    while (earlier := causes[-1].__cause__ or causes[-1].__context__) and earlier not in causes:
        causes.append(earlier)
    if any("ConnectionRefused" in repr(cause) for cause in causes):
        return "the connection was refused"
    if any(isinstance(cause, TimeoutError) for cause in causes):
        return f"no answer within {CONNECT_SECONDS} s"
    if isinstance(error, OSError):
        return str(getattr(causes[-1], "strerror", "") or causes[-1]).partition("\n")[0]
    if "ssl_context" in str(error):
        return "tls:// needs certificates, in distributed.comm.tls of Dask's configuration"
    return "what answers there is not a scheduler, or has another version of Dask"


def _names(request: str, arguments: dict[str, object]) -> dict[str, str]:
    return {"request": json.dumps([request, arguments])}


def _value(machine: Machine, text: str) -> Any:
    answer = json.loads(text)
    if "failure" in answer:
        raise _unfit(machine, answer["failure"])
    return answer["value"]


def _unfit(machine: Machine, cause: str) -> UsageError:
    return UsageError(f"{machine} cannot run this fsrcheck: {cause}")
