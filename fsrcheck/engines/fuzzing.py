"""Hypothesis: the check builds a case from random draws. A failure is shrunk, and its draws are its witness."""

import tempfile
from collections.abc import Callable, Sequence
from functools import cache

import hypothesis
from hypothesis import strategies
from hypothesis.configuration import set_hypothesis_home_dir

from fsrcheck.circuit.bits import to_integer
from fsrcheck.engines import enumeration
from fsrcheck.engines.evidence import Evidence, passed
from fsrcheck.engines.obligation import Draw, Obligations

Property = Callable[[Draw], Obligations]


class _RefutedError(Exception):
    def __init__(self, draws: list[int]) -> None:
        self.draws = draws


@cache
def _words(width: int) -> strategies.SearchStrategy[int]:
    """Hypothesis seasons integers with constants from whatever modules are loaded. Booleans follow the seed alone."""
    return strategies.tuples(*[strategies.booleans()] * width).map(lambda digits: to_integer(reversed(digits)))


def decide(check: Property, *, examples: int, seed: int) -> Evidence:
    cases = 0

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategies.data())
    def attempt(data: strategies.DataObject) -> None:
        nonlocal cases
        draw = Draw(lambda width: data.draw(_words(width)))
        evidence = enumeration.decide(check(draw))
        if evidence["outcome"] == "refuted":
            raise _RefutedError(draw.history)
        cases += evidence["outcome"] == "holds"

    with tempfile.TemporaryDirectory() as storage:
        set_hypothesis_home_dir(storage)
        try:
            attempt()
        except _RefutedError as failure:
            evidence = replay(check, failure.draws)
            if evidence["outcome"] != "refuted":
                raise RuntimeError("the failing example passes when it is replayed") from failure
            return evidence
        finally:
            set_hypothesis_home_dir(None)
    return passed(cases)


def replay(check: Property, draws: Sequence[int]) -> Evidence:
    """Runs the check on stored draws."""
    remaining = iter(draws)

    def stored(width: int) -> int:
        word = next(remaining, None)
        if word is None or word >> width:
            raise ValueError("the stored draws do not fit this check")
        return word

    evidence = enumeration.decide(check(Draw(stored)))
    if evidence["outcome"] == "refuted":
        evidence["witness"]["draws"] = list(draws)
    return evidence
