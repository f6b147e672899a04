"""One analysis, from the questions to the answers."""

from dataclasses import dataclass

from fsrcheck.analysis.cycle_answers import all_cycles, short_cycles
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.results import Analysis
from fsrcheck.analysis.search.containment import TABULATED
from fsrcheck.analysis.study import Study
from fsrcheck.analysis.verdicts import Structure, suspect_verdict
from fsrcheck.analysis.walk import HERE, Workers
from fsrcheck.errors import UsageError
from fsrcheck.progress import Progress
from fsrcheck.register.recurrence import Recurrence


@dataclass(frozen=True)
class Questions:
    """With no question, the first three are asked."""

    cycles: bool = False
    subfsrs: bool = False
    decompose: bool = False
    cycles_up_to: int | None = None
    has_subfsr: Recurrence | None = None


def answer(
    register: Recurrence, questions: Questions, deadline: Deadline, progress: Progress, workers: Workers = HERE
) -> Analysis:
    """What is likely to be quick goes first, so that a time-out takes away as little as possible."""
    asked = Questions(cycles=True, subfsrs=True, decompose=True) if questions == Questions() else questions
    study = Study(register, deadline, progress, asked.cycles, workers)
    if questions.cycles:
        _refuse_if_too_large(study)
    study.decide_singularity()
    if questions.cycles:
        # A singular register has a lower limit.
        _refuse_if_too_large(study)
    analysis = Analysis(stages=register.stages, recurrence=str(register), nonsingular=study.nonsingular)
    if study.merging_state is not None:
        analysis["merging_state"] = study.merging_state
    if asked.cycles and register.stages <= TABULATED:
        analysis["cycles"] = all_cycles(study)
    if suspect := asked.has_subfsr:
        share = 1 if asked == Questions(has_subfsr=suspect) else 0.5
        analysis["has_subfsr"] = suspect_verdict(register, suspect, study.patience(share))
    structure = Structure(study, asked.subfsrs)
    if asked.decompose:
        analysis["decomposable"] = structure.decomposable()
    if asked.subfsrs:
        analysis["reducible"] = structure.reducible()
    if asked.cycles_up_to:
        analysis["short_cycles"] = short_cycles(study, asked.cycles_up_to)
    if asked.cycles:
        analysis["cycles"] = all_cycles(study)
    return analysis


def _refuse_if_too_large(study: Study) -> None:
    try:
        study.require_reach()
    except OutOfReach as reason:
        raise UsageError(f"--cycles is out of reach. {reason} --cycles-up-to finds the short cycles.") from reason
