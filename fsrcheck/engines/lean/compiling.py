"""Building modules with Lake, and finding which of them each error or time-out belongs to."""

import re
import subprocess
import threading
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue

import psutil

from fsrcheck.engines.lean.errors import LeanError, LeanTimeout
from fsrcheck.engines.lean.project import FOLDER
from fsrcheck.engines.lean.working_copy import WorkingCopy, errors, quoted
from fsrcheck.execution import clock

_FAILED_JOB = re.compile(
    r"^✖ \[\d+/\d+\] \w+ (\S+).*\n((?:(?![✖✔⚠ℹ] \[|Some required|error: build failed).*\n)*)", re.M
)


def compile_modules(copy: WorkingCopy, modules: Iterable[str]) -> dict[str, LeanError]:
    """Builds the modules with their imports. Gives the fault of each one that is broken, or imports such a one."""
    with clock.paused():
        copy.update_sources()
        faults = _compile(copy, sorted(modules))
        copy.seal()
    return faults


def _compile(copy: WorkingCopy, modules: Sequence[str]) -> dict[str, LeanError]:
    """A module counts as built only when a run of Lake that asked for it succeeds."""
    if not modules:
        return {}
    code, output, stalled = _lake_build(copy, modules)
    if code == 0:
        return {}
    faults: dict[str, LeanError] = {name: LeanError(errors(log)) for name, log in _FAILED_JOB.findall(output)}
    for name in stalled:
        faults[name] = LeanTimeout(f"{FOLDER}/{copy.project.modules[name]}: stopped after {copy.seconds:g} s")
    broken = {
        module: faults[min(culprits)]
        for module in modules
        if (culprits := faults.keys() & copy.project.closure([module]))
    }
    if broken:
        return broken | _compile(copy, [module for module in modules if module not in broken])
    if len(modules) > 1 and (faults or "unknown module" in output):
        # The fault lies in a dependency, or a file is in no library. Each half is tried alone.
        return _compile(copy, modules[: len(modules) // 2]) | _compile(copy, modules[len(modules) // 2 :])
    if code is None:
        return dict.fromkeys(modules, LeanTimeout(f"Lake made no progress for {copy.seconds:g} s"))
    return dict.fromkeys(modules, LeanError(f"Lean failed: {errors(output) or f'exit code {code}'}"))


def _lake_build(copy: WorkingCopy, modules: Iterable[str]) -> tuple[int | None, str, list[str]]:
    """The exit code and the output; and if no module was finished in time, None and those being compiled."""
    toolchain = copy.project.toolchain
    options = ["--no-ansi", "--no-cache", "--keep-toolchain"]
    command = [toolchain.program("lake"), "build", *options, *(f"+{quoted(module)}" for module in modules)]
    with subprocess.Popen(
        command,
        cwd=copy.folder,
        env=toolchain.environment(),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        lines: SimpleQueue[str] = SimpleQueue()
        reader = threading.Thread(target=_pass_on, args=(process.stdout, lines))
        reader.start()
        output: list[str] = []
        try:
            while line := lines.get(timeout=copy.seconds):
                output.append(line)
        except Empty:
            arguments = _stop(process.pid)
            reader.join()
            files = copy.project.modules.items()
            return None, "".join(output), [name for name, file in files if copy.folder / file in arguments]
    return process.returncode, "".join(output), []


def _pass_on(stream: Iterable[str], lines: SimpleQueue[str]) -> None:
    for line in stream:
        lines.put(line)
    lines.put("")


def _stop(pid: int) -> set[Path]:
    """Kills a process and its children. Gives their arguments, as paths."""
    family, arguments = [], set[Path]()
    with suppress(psutil.Error):
        family = [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]
    for process in family:
        with suppress(psutil.Error):
            arguments.update(map(Path, process.cmdline()))
            process.kill()
    return arguments
