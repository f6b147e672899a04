"""Turn a circuit into a register that is irreducible, or indecomposable, exactly if the circuit is satisfiable."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NotRequired, TypedDict

from fsrcheck.cli import options
from fsrcheck.console import harmless
from fsrcheck.errors import UsageError
from fsrcheck.files import prepare_file, refuse_to_overwrite

if TYPE_CHECKING:
    from fsrcheck.analysis.reduction_check import Check

_ANSWERS = {"irreducibility": ("reducible", "irreducible"), "indecomposability": ("decomposable", "indecomposable")}


class Reduction(TypedDict):
    inputs: int
    ell: int | None
    """The direct reductions do not have the paper's ℓ."""
    stages: int
    size: int
    check: NotRequired["Check"]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("circuit", type=Path, metavar="CIRCUIT", help="a .bench, .aag, .aig, .blif or .cnf file")
    parser.add_argument("--to", required=True, choices=list(_ANSWERS), help="by Algorithm 1 or by Algorithm 2")
    parser.add_argument(
        "-o", dest="file", type=Path, metavar="FILE", help="write the feedback logic to a .bench, .aag, .aig or .v file"
    )
    parser.add_argument(
        "--output", metavar="NAME_OR_INDEX", help="which output of CIRCUIT: a name, or else an index from 0"
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument(
        "--as-printed", action="store_true", help="the circuit of the paper's figures: the same function, more gates"
    )
    form.add_argument("--direct", action="store_true", help="a far smaller circuit, by a reduction beyond the paper")
    parser.add_argument("--check", action="store_true", help="decide the circuit and the register, and compare")
    parser.add_argument(
        "--timeout",
        type=options.positive_number,
        default=60,
        metavar="SECONDS",
        help="how long Z3 may search in --check (default: %(default)s)",
    )


def run(arguments: Namespace) -> int:
    from fsrcheck.circuit.formats import WRITE_SUFFIXES, read_circuit, write_circuit
    from fsrcheck.reductions.lfsr import ell_for
    from fsrcheck.reductions.problems import reduce_to

    if arguments.file:
        # Before the circuit is built, which can take a while.
        refuse_to_overwrite(arguments.file, arguments.circuit)
        prepare_file(arguments.file, WRITE_SUFFIXES)
    try:
        f0 = read_circuit(arguments.circuit, arguments.output)
    except UsageError as error:
        if arguments.file or not (arguments.output or "").endswith(tuple(WRITE_SUFFIXES)):
            raise
        raise UsageError(f"{error} (to write a file, use -o)") from error
    try:
        logic = reduce_to(arguments.to, f0, as_printed=arguments.as_printed, direct=arguments.direct)
    except UsageError as error:
        raise UsageError(f"{arguments.circuit}: {error}") from error
    if arguments.file:
        write_circuit(logic, arguments.file)
    ell = None if arguments.direct else ell_for(f0.inputs)
    result = Reduction(inputs=f0.inputs, ell=ell, stages=logic.inputs, size=logic.size)
    agrees: bool | None = True
    if arguments.check:
        from fsrcheck.analysis.reduction_check import check

        result["check"] = check(arguments.to, f0, logic, arguments.timeout)
        agrees = result["check"]["agrees"]
    options.emit(arguments.json, result, map(harmless, _lines(arguments, f0.size, result)))
    return options.exit_code(failed=agrees is False, unfinished=agrees is None)


def _lines(arguments: Namespace, source_size: int, result: Reduction) -> Iterator[str]:
    from fsrcheck.reductions.problems import PROBLEMS

    lacks, has = _ANSWERS[arguments.to]
    inputs = f"{result['inputs']:,} input{'s' * (result['inputs'] != 1)}"
    method = f"Algorithm {PROBLEMS[arguments.to].algorithm}{' as printed' * arguments.as_printed}"
    method = "the direct reduction" if arguments.direct else f"{method}, ℓ = {result['ell']}"
    yield f"circuit    {arguments.circuit}: {inputs}, size {source_size:,}"
    yield f"register   {result['stages']:,} stages, size {result['size']:,} ({method})"
    if arguments.file:
        yield f"written    {arguments.file}"
    if check := result.get("check"):
        circuit = {True: "satisfiable", False: "unsatisfiable", None: "undecided"}[check["satisfiable"]]
        register = {True: has, False: lacks, None: "undecided"}[check["register_has_property"]]
        verdict = {True: "agrees", False: "DISAGREES", None: "unknown"}[check["agrees"]]
        yield f"check      {verdict}: the circuit is {circuit} (Z3), and the register is {register}"
        if check["note"]:
            yield f"           {check['note']}"
