"""One analysis of a system or a register, from the questions to the answers."""

from contextlib import suppress

from fsrcheck import limits
from fsrcheck.analysis import running
from fsrcheck.analysis.context import Questions
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.results import Analysis, Answer, Decomposable, HasSubfsr, Reducible, SystemRecord, Verdict
from fsrcheck.analysis.systems.equivalence import Equivalent, NoRegister
from fsrcheck.analysis.systems.single_register import single_register
from fsrcheck.analysis.systems.whole_state import WholeState
from fsrcheck.analysis.walk import LOCAL, Workers
from fsrcheck.errors import UsageError
from fsrcheck.progress import Progress
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System


def answer(
    system: Recurrence | System, questions: Questions, deadline: Deadline, progress: Progress, workers: Workers = LOCAL
) -> Analysis:
    """The answers are those for the register with the same output. Without one, they are about the whole state."""
    if isinstance(system, Recurrence):
        return running.answer(system, questions, deadline, progress, workers)

    def record(is_register: Answer, method: str, note: str) -> SystemRecord:
        output = None if system.output is None else system.output_name
        return SystemRecord(bits=list(system.names), output=output, is_register=is_register, method=method, note=note)

    try:
        found = single_register(system, deadline.share(0.5).bounded())
    except OutOfReach as reason:
        return _of_whole_state(system, record("unknown", "none", str(reason)), questions, deadline, progress)
    if isinstance(found, Equivalent):
        analysis = running.answer(found.register, questions, deadline, progress, workers)
        analysis["system"] = record("yes", found.method, "")
        return analysis
    return _of_whole_state(system, record("no", "table of every state", _why(found)), questions, deadline, progress)


def _why(proof: NoRegister) -> str:
    if proof.parting is None:
        return f"The output is always {1 - proof.missing}."
    word, (first, second) = f"{proof.missing:0{proof.length + 1}b}"[::-1], proof.parting
    return (
        f"The outputs from states {first:#x} and {second:#x} first differ in bit {proof.length}, so a register would "
        f"need at least {proof.length + 1} stages. It would then put out {word}, which the system never does."
    )


def _of_whole_state(
    system: System, record: SystemRecord, asked: Questions, deadline: Deadline, progress: Progress
) -> Analysis:
    whole, by_default = WholeState(system, deadline, progress), asked == Questions()
    if asked.cycles and not whole.has_table:
        raise UsageError(
            f"--cycles is out of reach. No single register was found for this system of {system.stages} bits, and the "
            f"limit is then {limits.MAX_TABLE_STAGES}. --cycles-up-to finds the short cycles."
        )
    analysis = Analysis(stages=system.stages, recurrence=None, nonsingular=None, system=record)
    with suppress(OutOfReach):
        merging = whole.merging_states()
        analysis["nonsingular"] = merging is None
        if merging is not None:
            record["merging_states"] = list(merging)
    if asked.cycles or by_default:
        analysis["cycles"] = whole.cycles()
    if asked.cycles_up_to:
        analysis["short_cycles"] = whole.short_cycles(asked.cycles_up_to)
    # Where there may be a register after all, the default questions about it are still open.
    still_open = by_default and record["is_register"] == "unknown"
    lack = "none was found" if record["is_register"] == "unknown" else "this system is none"
    verdict = Verdict(
        answer="unknown", method="none", complete=False, note=f"This needs a single register, and {lack}."
    )
    if asked.subfsrs or still_open:
        analysis["reducible"] = Reducible(**verdict, subfsrs=[])
    if asked.decompose or still_open:
        analysis["decomposable"] = Decomposable(**verdict, factors=[], chain=[], chain_undecided=[])
    if other := asked.has_subfsr:
        analysis["has_subfsr"] = HasSubfsr(**verdict, stages=other.stages, recurrence=str(other), counterexample=None)
    return analysis
