"""Timing a whole command, as a user would, and printing the figure beside its target."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass

import psutil


@dataclass
class Measurement:
    seconds: float
    gibibytes: float
    """The peak of the resident memory of the process and its children together."""
    output: str
    cpu_seconds: float = 0

    @property
    def time(self):
        return f"{self.seconds:.{2 if self.seconds < 1 else 1 if self.seconds < 100 else 0}f} s"

    @property
    def memory(self):
        return f"{self.gibibytes:.2f} GiB"

    @property
    def json(self):
        return json.loads(self.output)


def measure(*command, cache=None, env=None, codes=(0,)):
    """Without a cache folder, the run starts cold. A command that fails has no figure."""
    with tempfile.TemporaryDirectory() as empty, tempfile.TemporaryFile("w+") as output:
        environment = os.environ | {"FSRCHECK_CACHE": str(cache or empty)} | (env or {})
        started, peak = time.perf_counter(), 0
        used = _cpu_of_children()
        process = psutil.Popen(list(map(str, command)), stdout=output, stderr=subprocess.DEVNULL, env=environment)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(part.memory_info().rss for part in (process, *process.children(recursive=True))))
            time.sleep(min(0.2, 0.002 + (time.perf_counter() - started) / 100))
        seconds = time.perf_counter() - started
        if process.returncode not in codes:
            raise RuntimeError(f"{' '.join(map(str, command))} exited with {process.returncode}")
        output.seek(0)
        return Measurement(seconds, peak / 2**30, output.read(), _cpu_of_children() - used)


def _cpu_of_children():
    times = os.times()
    return times.children_user + times.children_system


def fsrcheck(*words, **options):
    return measure(sys.executable, "-m", "fsrcheck", *words, **options)


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def heading(*columns):
    """Starts a table, by default the one that ``show`` fills."""
    columns = columns or ("case", "time", "memory", "target")
    print()
    row(*columns)
    print("|---" * len(columns) + "|")


def show(case, measurement, seconds=None, gibibytes=None):
    targets = [f"{seconds:.4g} s"] if seconds else []
    targets += [f"{gibibytes} GiB"] if gibibytes else []
    missed = (seconds and measurement.seconds > seconds) or (gibibytes and measurement.gibibytes > gibibytes)
    target = ", ".join(targets) + (" (missed)" if missed else "")
    row(case, measurement.time, measurement.memory, target)
