"""What the commands share: common options, exit codes and output."""

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from fsrcheck import bidi
from fsrcheck.errors import UsageError

if TYPE_CHECKING:
    from fsrcheck.execution.tasks import Executor
    from fsrcheck.register.recurrence import Recurrence
    from fsrcheck.register.system import System

OK, FAILED, BAD_USAGE, UNFINISHED, INTERRUPTED = 0, 1, 2, 3, 130


def exit_code(*, failed: object, unfinished: object = False) -> int:
    return FAILED if failed else UNFINISHED if unfinished else OK


def positive_integer(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"must be a whole number from 1 up, not {text!r}")
    return int(text)


def positive_number(text: str) -> float:
    try:
        if 0 < float(text) < 1e9:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"must be a number above 0 and below 10^9, not {text!r}")


def _setting(text: str) -> tuple[str, int]:
    name, _, value = text.rpartition("=")
    with suppress(ValueError):
        if name.strip() and (number := int(value, 0)) >= 0:
            return name.strip(), number
    raise ArgumentTypeError(f"must be NAME=BIT, or NAME=NUMBER for a bus, not {text!r}")


def add_register(parser: ArgumentParser) -> None:
    """REGISTER, and the options that say how to read it."""
    parser.add_argument(
        "register", metavar="REGISTER", help="a recurrence, a function, a polynomial or several equations, or a file"
    )
    parser.add_argument(
        "--stages", type=positive_integer, metavar="N", help="REGISTER is the feedback alone, or a tap list"
    )
    parser.add_argument(
        "--feedback-polynomial", action="store_true", help="a polynomial is the reciprocal of the characteristic one"
    )
    parser.add_argument(
        "--set",
        type=_setting,
        action="append",
        default=[],
        metavar="NAME=BIT",
        help="fix a key bit or an input, or with a number a netlist's bus; may be repeated",
    )
    parser.add_argument("--output", metavar="NAME", help="the sequence, stage or netlist output that is observed")


def register(arguments: Namespace) -> "Recurrence | System":
    from fsrcheck.notation import read_register

    fixed: dict[str, int] = {}
    for name, value in arguments.set:
        if fixed.setdefault(name, value) != value:
            raise UsageError(f"--set gives {name} two values")
    return read_register(
        arguments.register,
        stages=arguments.stages,
        feedback_polynomial=arguments.feedback_polynomial,
        fixed=fixed,
        output=arguments.output,
    )


def detour(error: UsageError) -> str:
    """The reader's error, for a register that takes no ``--set`` and no ``--output``, which the error may advise."""
    advised = "--set " in str(error) or "--output " in str(error)
    return str(error) + ". Do that in a separate run of analyze, and give the recurrence that it prints" * advised


def add_selection(parser: ArgumentParser) -> None:
    parser.add_argument("ids", nargs="*", metavar="ID", help="only these claims and their parts (default: all)")


def add_proofs(parser: ArgumentParser) -> None:
    parser.add_argument("--proofs", type=Path, metavar="DIR", help="a folder of claims, in place of the paper's")


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument("--jobs", type=positive_integer, metavar="N", help="worker processes (default: one per core)")


def add_scheduler(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="run on the Dask cluster at tcp://HOST:PORT; --jobs then limits the tasks that run there at once",
    )


def executor(arguments: Namespace) -> "Executor":
    """Where the command's tasks are to run. A cluster is not contacted before they do."""
    jobs, gibibytes = getattr(arguments, "jobs", None), getattr(arguments, "memory", None)
    memory_limit = gibibytes and int(gibibytes * 2**30)
    if arguments.scheduler is None:
        from fsrcheck.execution.local import LocalExecutor

        return LocalExecutor(jobs, memory_limit)
    from fsrcheck.execution.cluster.executor import ClusterExecutor

    return ClusterExecutor(arguments.scheduler, jobs, memory_limit)


def emit(as_json: bool, document: object, lines: Iterable[str]) -> None:
    """Standard output gets the document or the lines, and nothing else."""
    if as_json:
        print(json.dumps(document, indent=1))
    else:
        for line in lines:
            print(bidi.spelled_out(line))
