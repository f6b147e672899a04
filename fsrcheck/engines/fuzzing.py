"""Hypothesis: the check builds a case from random draws. A failure is shrunk, and its draws are its witness."""

import random
import tempfile
from collections.abc import Callable, Sequence
from functools import cache, cached_property

import hypothesis
from hypothesis import strategies
from hypothesis.configuration import set_hypothesis_home_dir

from fsrcheck.circuit.bits import to_integer
from fsrcheck.engines import enumeration
from fsrcheck.engines.evidence import Evidence, passed
from fsrcheck.engines.obligation import Draw, Obligations

Property = Callable[[Draw], Obligations]

_MOST_BITS = 4096
"""Hypothesis silently drops a case that draws about twice as many."""
_SEED_BITS = 32


class _RefutedError(Exception):
    def __init__(self, draws: list[int]) -> None:
        self.draws = draws


@cache
def _words(width: int) -> strategies.SearchStrategy[int]:
    """Hypothesis seasons integers with constants from whatever modules are loaded. Booleans follow the seed alone."""
    return strategies.tuples(*[strategies.booleans()] * width).map(lambda digits: to_integer(reversed(digits)))


class _Source:
    """The words of one case. Those that would make it too large for Hypothesis grow from one seed that it draws."""

    def __init__(self, data: strategies.DataObject) -> None:
        self._data = data
        self._left = _MOST_BITS

    def __call__(self, width: int) -> int:
        if width > self._left:
            return self._overflow(width)
        self._left -= width
        return self._data.draw(_words(width))

    @cached_property
    def _overflow(self) -> Callable[[int], int]:
        seed = self._data.draw(_words(_SEED_BITS))
        return random.Random(seed).getrandbits if seed else lambda _: 0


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
        draw, before = Draw(_Source(data)), random.getstate()
        evidence = enumeration.decide(check(draw))
        if not draw.history and random.getstate() != before:
            raise TypeError("the check takes its case from `random`, so only one would be tried: use its Draw")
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


def replay(check: Property, draws: Sequence[int | str]) -> Evidence:
    """Runs the check on stored draws."""
    words = [int(word, 16) if isinstance(word, str) else word for word in draws]
    remaining = iter(words)

    def stored(width: int) -> int:
        word = next(remaining, None)
        if word is None or word >> width:
            raise ValueError("the stored draws do not fit this check")
        return word

    evidence = enumeration.decide(check(Draw(stored)))
    if evidence["outcome"] == "refuted":
        # Python refuses to write a very long integer in decimal.
        evidence["witness"]["draws"] = [hex(word) if word >> _MOST_BITS else word for word in words]
    return evidence
