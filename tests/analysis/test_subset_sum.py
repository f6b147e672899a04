from collections import Counter
from itertools import combinations
from random import Random

import pytest

from fsrcheck import Register, limits
from fsrcheck.analysis.subset_sum import may_add_up, possible_stages


@pytest.mark.parametrize("steps", [0, 5, limits.MAX_SUBSET_SUM_STEPS])
def test_small_totals_are_exact_however_few_steps_there_are(steps, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SUBSET_SUM_STEPS", steps)
    random = Random(4)
    for _ in range(30):
        lengths = [random.choice([1, 3, 3, 7, 12, 30]) for _ in range(7)]
        sums = {sum(chosen) for count in range(8) for chosen in combinations(lengths, count)}
        assert {total for total in range(220) if may_add_up(Counter(lengths), total)} == sums


def test_no_subfsr_is_ruled_out():
    for register in Register.all_nonsingular(4):
        possible = possible_stages(Counter(map(len, register.cycles())), [1, 2, 3])
        assert {subfsr.stages for subfsr in register.subfsrs()} <= set(possible)
    assert possible_stages({1: 1, 15: 1}, [1, 2, 3]) == []
    assert possible_stages({1: 1, 3: 1, 6: 2}, [1, 2, 3]) == [2]


def test_the_number_of_cycles_is_no_obstacle():
    """With one fixed state and cycles of length 17, 2^m must be 1 modulo 17, so m is a multiple of 8."""
    assert possible_stages({1: 1, 17: (2**200 - 1) // 17}, range(1, 200)) == list(range(8, 200, 8))


def test_a_large_total_that_takes_too_many_steps_is_not_ruled_out(monkeypatch):
    lengths = {3 << 30: 1, 3: 2**30}
    assert possible_stages(lengths, [20, 30, 31]) == []
    monkeypatch.setattr(limits, "MAX_SUBSET_SUM_STEPS", 0)
    assert may_add_up(lengths, 1 << 30)
    assert possible_stages(lengths, [20, 30, 31]) == [30, 31]
