"""Timing a whole command, as a user would, and printing the figure beside its target."""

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


def measure(*command, cache=None):
    """Without a cache folder, the run starts cold."""
    with tempfile.TemporaryDirectory() as empty, tempfile.TemporaryFile("w+") as output:
        environment = os.environ | {"FSRCHECK_CACHE": str(cache or empty)}
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdout=output, stderr=subprocess.DEVNULL, env=environment)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(part.memory_info().rss for part in (process, *process.children(recursive=True))))
            time.sleep(min(0.2, 0.002 + (time.perf_counter() - started) / 100))
        seconds = time.perf_counter() - started
        if process.returncode:
            raise RuntimeError(f"{' '.join(map(str, command))} exited with {process.returncode}")
        output.seek(0)
        return Measurement(seconds, peak / 2**30, output.read())


def fsrcheck(*words, cache=None):
    return measure(sys.executable, "-m", "fsrcheck", *words, cache=cache)


def show(case, measurement, seconds=None, gibibytes=None):
    targets = [f"{seconds:.3g} s"] if seconds else []
    targets += [f"{gibibytes} GiB"] if gibibytes else []
    missed = (seconds and measurement.seconds > seconds) or (gibibytes and measurement.gibibytes > gibibytes)
    target = ", ".join(targets) + (" (missed)" if missed else "")
    print(f"| {case} | {measurement.seconds:.2f} s | {measurement.gibibytes:.2f} GiB | {target} |", flush=True)
