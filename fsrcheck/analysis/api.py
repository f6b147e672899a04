"""The commands as functions. Bad input raises a ValueError."""

import os
from pathlib import Path
from typing import Literal

from fsrcheck import notation
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.results import Analysis
from fsrcheck.circuit import formats
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.register.recurrence import Recurrence


def analyze(
    register: Recurrence | Circuit | str,
    *,
    cycles: bool = False,
    subfsrs: bool = False,
    decompose: bool = False,
    cycles_up_to: int | None = None,
    has_subfsr: Recurrence | Circuit | str | None = None,
    timeout: float | None = None,
) -> Analysis:
    """What ``fsrcheck analyze --json`` prints. With no question, the first three are asked.

    A circuit is the feedback logic. A text is read by ``parse_register``, and never names a file.

    >>> analyze("x^4 + x^2 + 1", cycles=True)["cycles"]["lengths"]
    {'1': 1, '3': 1, '6': 2}
    """
    from fsrcheck.analysis.running import Questions, answer

    if cycles_up_to is not None and cycles_up_to < 1:
        raise UsageError(f"cycles_up_to must be at least 1, not {cycles_up_to}")
    if timeout is not None and not timeout > 0:
        raise UsageError(f"timeout must be above 0, not {timeout}")
    deadline = Deadline(timeout)
    suspect = None if has_subfsr is None else _recurrence(has_subfsr, "has_subfsr")
    questions = Questions(cycles, subfsrs, decompose, cycles_up_to, suspect)
    return answer(_recurrence(register, "register"), questions, deadline, lambda *_: None)


def _recurrence(register: object, argument: str) -> Recurrence:
    if isinstance(register, str):
        return notation.parse_register(register)
    if isinstance(register, Circuit):
        return Recurrence(register.inputs, register)
    if not isinstance(register, Recurrence):
        raise TypeError(f"{argument} must be a Recurrence, a Circuit or a text, not {type(register).__name__}")
    return register


def reduce(
    circuit: Circuit, *, to: Literal["irreducibility", "indecomposability"], as_printed: bool = False
) -> Circuit:
    """Algorithm 1 or 2: the feedback of a register that has the property exactly if the circuit is satisfiable."""
    from fsrcheck.reductions.problems import PROBLEMS, reduce_to

    if to not in PROBLEMS:
        raise UsageError(f"to must be {' or '.join(map(repr, PROBLEMS))}, not {to!r}")
    return reduce_to(to, circuit, as_printed=as_printed)


def read_register(
    path: str | os.PathLike[str], *, stages: int | None = None, feedback_polynomial: bool = False
) -> Recurrence:
    """The register in a file: a text as for ``parse_register``, or a circuit with the feedback logic."""
    if not Path(path).exists():
        raise UsageError(f"cannot read {path}: there is no such file")
    return notation.read_register(os.fspath(path), stages=stages, feedback_polynomial=feedback_polynomial)


def read_circuit(path: str | os.PathLike[str], *, output: str | int | None = None) -> Circuit:
    """The circuit in a file, by its suffix. Among several outputs, ``output`` is a name, or else an index from 0."""
    return formats.read_circuit(Path(path), None if output is None else str(output))


def write_circuit(circuit: Circuit, path: str | os.PathLike[str]) -> None:
    """Writes bench, AIGER or Verilog, by the suffix. The file is replaced whole or not at all."""
    formats.write_circuit(circuit, Path(path))
