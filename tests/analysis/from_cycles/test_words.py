from random import Random

import pytest

from fsrcheck import limits
from fsrcheck.analysis import analyze, cascade, parse_register
from fsrcheck.analysis.from_cycles import words
from fsrcheck.circuit.bits import to_integer
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import nonsingular_register


def misses_a_word(register, stages):
    search = words.misses_a_word(register, stages)
    while True:
        try:
            next(search)
        except StopIteration as end:
            return end.value


def words_on_usable_cycles(table, stages):
    """By the definition: those of the cycles that show no word twice."""
    left, shown = set(table.states), set()
    while left:
        cycle = [left.pop()]
        while (state := to_integer(table.output(cycle[-1], table.stages + 1)[1:])) != cycle[0]:
            cycle.append(state)
        left -= set(cycle)
        if len(own := {state % (1 << stages) for state in cycle}) == len(cycle):
            shown |= own
    return shown


@pytest.mark.parametrize("effort_at_once", [100, words._EFFORT_AT_ONCE])
def test_each_word_against_the_definition(effort_at_once, monkeypatch):
    monkeypatch.setattr(words, "_EFFORT_AT_ONCE", effort_at_once)
    random, outcomes = Random(0), set()
    registers = [parse_register(text) for text in ("x9 = x0 + x2*x5", "x9 = x0 + x3*x6 + 1", "x9 = x0 + x1*x2*x7")]
    registers += [Recurrence.from_table(nonsingular_register(8, random.choices([0, 1], k=128))) for _ in range(3)]
    for register in registers:
        for stages in range(1, 8):
            shown = words_on_usable_cycles(register.table, stages)
            for word in range(1 << stages):
                monkeypatch.setattr(words, "_words", lambda *_, word=word: [word])
                assert misses_a_word(register, stages) == (word not in shown)
                outcomes.add(word in shown)
    assert outcomes == {True, False}


@pytest.mark.parametrize("stages", [19, 33, 38])
def test_a_planted_subfsr_is_not_ruled_out_at_40_stages(stages, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TRIED_WORDS", 4)
    inner = parse_register(f"x{stages} = x0 + x3 + x5*x17 + x2*x9*x11")
    assert not misses_a_word(cascade(parse_register(f"x{40 - stages} = x0 + x1"), inner), stages)


def test_a_size_is_ruled_out_at_40_stages():
    assert misses_a_word(parse_register("x40 = x0 + x3 + x11 + x17 + x5*x20 + x2*x9*x25"), 33)


def test_running_out_of_effort_rules_nothing_out(monkeypatch):
    register = parse_register("x26 = x0 + x1*x2")
    assert misses_a_word(register, 10)
    monkeypatch.setattr(words, "_EFFORT_AT_ONCE", 100)
    monkeypatch.setattr(limits, "MAX_WORD_EFFORT", 10_000)
    assert not misses_a_word(register, 10)


def test_a_feedback_too_large_to_compile_rules_nothing_out():
    assert not misses_a_word(Recurrence(24, Anf(frozenset({1, *range(2, 4000, 2)}))), 20)


def test_the_end_of_a_run_stands_in_for_the_word_of_a_constant_sequence(monkeypatch):
    monkeypatch.setattr(limits, "MAX_TRIED_WORDS", 0)
    assert misses_a_word(parse_register("x32 = x0 + x15*x25 + x8*x31"), 13)


def test_a_register_with_more_cycles_than_the_walk_keeps():
    result = analyze("x28 = x0 + x5*x9")
    assert result["cycles"]["count"] > 1 << 16
    assert result["reducible"]["complete"]
