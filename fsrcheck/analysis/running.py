"""One analysis, from the questions to the answers."""

from dataclasses import replace

from fsrcheck.analysis.context import Context, Questions
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.questions import chain, cycles, has_subfsr, short_cycles, subfsrs
from fsrcheck.analysis.results import Analysis
from fsrcheck.analysis.search.singularity import merging_state
from fsrcheck.analysis.verifying import verify_merging
from fsrcheck.analysis.walk import LOCAL, Workers
from fsrcheck.errors import UsageError
from fsrcheck.progress import Progress
from fsrcheck.register.recurrence import Recurrence

_DEFAULT_QUESTIONS = Questions(cycles=True, subfsrs=True, decompose=True)


def answer(
    register: Recurrence, questions: Questions, deadline: Deadline, progress: Progress, workers: Workers = LOCAL
) -> Analysis:
    """What is likely to be quick goes first, so that a time-out takes away as little as possible."""
    asked = replace(_DEFAULT_QUESTIONS, limit=questions.limit) if questions == Questions() else questions
    context = Context(register, asked, deadline, progress, workers)
    if questions.cycles:
        _refuse_if_too_large(context)
    merging = _decide_singularity(context)
    if questions.cycles:
        # A singular register has a lower limit.
        _refuse_if_too_large(context)
    analysis = Analysis(stages=register.stages, recurrence=str(register), nonsingular=context.nonsingular)
    if merging is not None:
        analysis["merging_state"] = merging
    if asked.cycles and context.has_table:
        analysis["cycles"] = cycles.answer(context)
    if candidate := asked.has_subfsr:
        share = 1 if asked == Questions(has_subfsr=candidate) else 0.5
        analysis["has_subfsr"] = has_subfsr.answer(register, candidate, deadline.share(share).bounded())
        if analysis["has_subfsr"]["answer"] == "yes" and candidate.anf is not None:
            context.confirmed_subfsr = Recurrence(candidate.stages, candidate.anf)
    if asked.decompose:
        analysis["decomposable"] = chain.answer(context)
    if asked.subfsrs:
        analysis["reducible"] = subfsrs.answer(context)
    if asked.cycles_up_to:
        analysis["short_cycles"] = short_cycles.answer(context, asked.cycles_up_to)
    if asked.cycles and not context.has_table:
        analysis["cycles"] = cycles.answer(context)
    return analysis


def _decide_singularity(context: Context) -> int | None:
    """Sets ``context.nonsingular``. For a singular register, returns a state that merges with its conjugate."""
    try:
        state = merging_state(context.register, context.deadline.share(0.5).bounded())
    except OutOfReach:
        return None
    context.nonsingular = state is None
    if state is not None:
        verify_merging(context.register, state)
    return state


def _refuse_if_too_large(context: Context) -> None:
    try:
        cycles.require_reach(context)
    except OutOfReach as reason:
        raise UsageError(f"--cycles is out of reach. {reason} --cycles-up-to finds the short cycles.") from reason
