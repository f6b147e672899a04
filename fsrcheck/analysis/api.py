"""The commands as functions. Bad input raises a ValueError."""

import operator
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Literal, SupportsIndex

from fsrcheck import limits, notation
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.results import Analysis
from fsrcheck.circuit import formats
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.notation.forms import RegisterLike
from fsrcheck.notation.registers import wrong_type
from fsrcheck.progress import no_progress
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System


def analyze(
    register: RegisterLike | System,
    *,
    cycles: bool = False,
    subfsrs: bool = False,
    decompose: bool = False,
    cycles_up_to: int | None = None,
    has_subfsr: RegisterLike | System | None = None,
    limit: int = limits.MAX_LISTED,
    timeout: float | None = None,
) -> Analysis:
    """Answers questions about a register, and returns what ``fsrcheck analyze --json`` prints, as a dictionary.

    A register is a text as for ``parse_register``, a ``Register``, a ``Recurrence``, a ``System``, or a ``Circuit``
    with the feedback logic. With no question, the first three are asked:

    - ``cycles``: how many cycles there are of each length;
    - ``subfsrs``: the smaller registers whose sequences it generates;
    - ``decompose``: the pairs of registers whose cascade it is;
    - ``cycles_up_to``: every cycle up to this length, at any number of stages;
    - ``has_subfsr``: whether this other register is a subFSR.

    Up to ``limit`` subFSRs and factorisations are listed. After ``timeout`` seconds the search stops, and what is still
    open is "unknown". For a system, the answers are about the register with the same output. If none is found,
    ``recurrence`` is None, and the cycles are those of the whole state.

    >>> analyze("x^4 + x^2 + 1", cycles=True)["cycles"]["lengths"]
    {'1': 1, '3': 1, '6': 2}
    >>> analyze(Register.linear(0b10011))["reducible"]["answer"]
    'no'
    >>> analyze("x^4 + x^2 + 1", has_subfsr=Register.linear(0b111))["has_subfsr"]["answer"]
    'yes'
    >>> analyze("s[i+1] = s[i]\\nb[i+2] = s[i] + b[i]", cycles=True)["recurrence"]
    'x3 = x0 + x1 + x2'
    """
    from fsrcheck.analysis.context import Questions
    from fsrcheck.analysis.systems.running import answer
    from fsrcheck.analysis.systems.single_register import as_register_or_system, as_single_register

    if cycles_up_to is not None and cycles_up_to < 1:
        raise UsageError(f"cycles_up_to must be at least 1, not {cycles_up_to}")
    if limit < 1:
        raise UsageError(f"limit must be at least 1, not {limit}")
    if timeout is not None and not timeout > 0:
        raise UsageError(f"timeout must be above 0, not {timeout}")
    deadline = Deadline(timeout)
    candidate = None if has_subfsr is None else as_single_register(has_subfsr, "has_subfsr")
    questions = Questions(cycles, subfsrs, decompose, cycles_up_to, candidate, limit)
    return answer(as_register_or_system(register, "register"), questions, deadline, no_progress)


def simulate(register: RegisterLike | System, *, state: int, steps: int) -> str:
    """The first ``steps`` bits of the output from a state, as digits. The first is the output before any step.

    Bit j of the state is x_j. For a ``System``, it is the bit ``names[j]``.

    >>> simulate("x^4 + x + 1", state=0x1, steps=8)
    '10001001'
    """
    from fsrcheck.analysis.systems.simulation import output_bits
    from fsrcheck.analysis.systems.single_register import as_register_or_system

    if not isinstance(state, SupportsIndex):
        raise TypeError(f"state must be an integer with x0 as its lowest bit, not {type(state).__name__}")
    # A numpy integer would overflow in a long register.
    return output_bits(as_register_or_system(register, "register"), operator.index(state), steps)


def reduce(
    circuit: Circuit,
    *,
    to: Literal["irreducibility", "indecomposability"],
    as_printed: bool = False,
    direct: bool = False,
) -> Circuit:
    """Runs Algorithm 1 or 2, and returns the feedback logic of a register.

    The register is irreducible, or indecomposable, exactly if the circuit is satisfiable. With ``as_printed``, the
    logic is that of the paper's figures, which computes the same function with more gates. With ``direct``, it
    comes from a construction that is not in the paper, and has far fewer gates.

    >>> contradiction = Circuit.build(2, lambda x: x[0] & x[1] & ~x[0])
    >>> logic = reduce(contradiction, to="indecomposability")
    >>> logic.inputs, analyze(logic)["decomposable"]["answer"]
    (3, 'yes')
    >>> reduce(contradiction, to="indecomposability", direct=True).size - contradiction.size
    12
    """
    from fsrcheck.reductions.problems import PROBLEMS, reduce_to

    if to not in PROBLEMS:
        raise UsageError(f"to must be {' or '.join(map(repr, PROBLEMS))}, not {to!r}")
    return reduce_to(to, _as_circuit(circuit), as_printed=as_printed, direct=direct)


def read_register(
    path: str | os.PathLike[str],
    *,
    stages: int | None = None,
    feedback_polynomial: bool = False,
    fixed: Mapping[str, int] | None = None,
    output: str | None = None,
) -> Recurrence | System:
    """Reads a register from a file, which holds a text as for ``parse_register`` or a circuit with the feedback logic.

    Several equations, or a netlist with flip-flops, give a ``System``. ``fixed`` is ``--set``, and ``output`` is
    ``--output``.

    >>> from pathlib import Path
    >>> _ = Path("taps.txt").write_text("0, 1, (1, 2)")
    >>> print(read_register("taps.txt", stages=4))
    x4 = x0 + x1 + x1*x2
    """
    if not Path(path).exists():
        raise UsageError(f"cannot read {path}: there is no such file")
    return notation.read_register(
        os.fspath(path), stages=stages, feedback_polynomial=feedback_polynomial, fixed=fixed, output=output
    )


def read_circuit(path: str | os.PathLike[str], *, output: str | int | None = None) -> Circuit:
    """Reads a bench, AIGER, BLIF or DIMACS CNF file, by its suffix.

    Where the file has several outputs, ``output`` chooses one by its name, or else by its index from 0.

    >>> from pathlib import Path
    >>> _ = Path("formula.cnf").write_text("p cnf 2 2\\n1 2 0\\n-1 0\\n")
    >>> circuit = read_circuit("formula.cnf")
    >>> circuit([0, 1]) & 1, circuit([1, 1]) & 1
    (1, 0)
    """
    return formats.read_circuit(Path(path), None if output is None else str(output))


def write_circuit(circuit: Circuit, path: str | os.PathLike[str]) -> None:
    """Writes bench, AIGER or Verilog, by the suffix. The file is replaced whole or not at all.

    >>> circuit = Circuit.build(2, lambda x: x[0] & ~x[1])
    >>> write_circuit(circuit, "circuit.bench")
    >>> read_circuit("circuit.bench") == circuit
    True
    """
    formats.write_circuit(_as_circuit(circuit), Path(path))


def _as_circuit(circuit: object) -> Circuit:
    if not isinstance(circuit, Circuit):
        raise wrong_type("circuit", "a Circuit", circuit, "read_circuit")
    return circuit
