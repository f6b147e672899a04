"""Cascade factors from the table.

Let the outer factor have a stages and the feedback h, and the inner one b stages and the feedback g. A state x has the
outer state y(x), whose bit i is x_{i+b} + g(x_i, …, x_{i+b-1}), and its suffix is its newest b bits. The register is
the product exactly if its feedback is

    F(x) = g(suffix of x) + h(y(x))    for every x.

Every y occurs, so g determines h. Adding 1 to g gives another pair of factors, so the searches take g(0) = 0.
"""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Factors, Findings
from fsrcheck.analysis.scheduler import ROUND, Search, interleave
from fsrcheck.analysis.tables.nonsingular_inner import nonsingular_candidates
from fsrcheck.analysis.tables.singular_inner import backtracked_candidates, oldest_bit_effect
from fsrcheck.analysis.tables.states import Array, feedback_bits
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import Register


def factors(
    register: Register, deadline: Deadline, *, brief: bool = False, limit: int = limits.MAX_LISTED
) -> Findings[Factors]:
    """Finds every factorisation. For a singular register the effort is capped, and ``brief`` lowers that cap."""
    feedback = feedback_bits(register)
    searches = {size: _search(feedback, size) for size in range(1, register.stages)}
    found = interleave(
        "search of the feedback table",
        searches,
        deadline,
        stages=register.stages,
        subject="inner factors",
        room=(limit + 1) // 2,
        capped=bool((feedback[::2] == feedback[1::2]).any()),
        brief=brief,
    )
    witnesses = []
    for table in sorted(found.witnesses, key=lambda table: (len(table), table)):
        inner = np.frombuffer(table, np.uint8)
        for variant in inner, inner ^ 1:
            outer = _outer_factor(feedback, variant)
            assert outer is not None
            witnesses.append(Factors(_recurrence(outer), _recurrence(variant)))
    return Findings(found.method, witnesses, found.undecided)


def _recurrence(table: Array) -> Recurrence:
    return Recurrence.from_table(Register(len(table).bit_length() - 1, table.tobytes()))


def _search(feedback: Array, inner_stages: int) -> Search:
    yield ROUND
    candidates: Iterator[int | Array] = nonsingular_candidates(feedback, inner_stages)
    # A register that ignores x0 says nothing about the effect of the inner factor's oldest bit.
    effect = None
    if (feedback[::2] != feedback[1::2]).any():
        effect = oldest_bit_effect(feedback, inner_stages)
        if effect is None:
            return
    if effect is None or not effect.all():
        candidates = chain(candidates, backtracked_candidates(feedback, inner_stages, effect))
    for candidate in candidates:
        if isinstance(candidate, int):
            yield candidate
            continue
        if _outer_factor(feedback, candidate) is not None:
            yield candidate.tobytes()
        yield ROUND + len(feedback) // 2


def _outer_factor(feedback: Array, inner: Array) -> Array | None:
    """The table h that goes with this g, if there is one."""
    outer_count = len(feedback) // len(inner)
    outer_states = np.zeros(len(inner), np.int32)
    for shift in range(outer_count.bit_length() - 1):
        outer_states |= (inner.astype(np.int32) << shift).repeat(1 << shift)
        outer_states = np.concatenate([outer_states, outer_states ^ 1 << shift])
    wanted = feedback ^ inner.repeat(outer_count)
    outer = np.empty(outer_count, np.uint8)
    outer[outer_states] = wanted
    return outer if np.array_equal(outer.take(outer_states), wanted) else None
