"""The inside of a worker process: a task per line in, lines out (it has started; any pauses; its reply)."""

import gc
import importlib
import json
import os
import signal
import sys
import threading
from queue import SimpleQueue
from typing import Any, TextIO

from fsrcheck.execution import clock


def serve() -> None:
    # The pipes move aside, so that a task that prints or reads cannot disturb them.
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    # Tables and terms live long. At Python's default, looking for garbage among them takes a tenth of the time.
    gc.set_threshold(50_000)
    pending: SimpleQueue[dict[str, Any]] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests, pending), daemon=True).start()
    clock.listeners.append(lambda status: print(json.dumps({"status": status}), file=replies))
    while True:
        task = pending.get()
        try:
            module, name = task["function"].split(":")
            function = getattr(importlib.import_module(module), name)
            for library in task["imports"]:
                importlib.import_module(library)
            print(json.dumps({"status": "started"}), file=replies)
            reply = json.dumps({"status": "done", "value": function(**task["arguments"])})
        except Exception as error:
            reply = json.dumps({"status": "error", "detail": f"{type(error).__name__}: {error}"})
        print(reply, file=replies)


def _listen(requests: TextIO, pending: SimpleQueue[dict[str, Any]]) -> None:
    """The pipe closes when the parent is gone, however it went. The worker and its children then go too."""
    for line in requests:
        pending.put(json.loads(line))
    if sys.platform != "win32":
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(1)
