"""A verdict follows from the data that the methods return, whatever their notes say."""

import pytest

from fsrcheck.analysis import algebra, analyze, parse_register
from fsrcheck.analysis.deadline import OutOfReach
from fsrcheck.analysis.findings import Cause, Findings, Undecided
from fsrcheck.analysis.methods import open_sizes
from fsrcheck.analysis.questions import subfsrs

REGISTER = "x^4 + 1"
SUBFSR = parse_register("x^2 + 1")


def returning(findings):
    return lambda context, earlier: findings


@pytest.fixture
def verdict(monkeypatch):
    def ask(*methods, **options):
        monkeypatch.setattr(subfsrs, "METHODS", methods)
        return analyze(REGISTER, subfsrs=True, **options)["reducible"]

    return ask


@pytest.mark.parametrize("cause", Cause)
def test_an_empty_note_is_not_a_no(verdict, cause):
    found = verdict(returning(Findings("silent", [], Undecided(cause))))
    assert (found["answer"], found["complete"], found["note"]) == ("unknown", False, "")


def test_without_a_method_that_applies_the_answer_is_unknown(verdict):
    found = verdict(returning(None))
    assert (found["answer"], found["method"]) == ("unknown", "none")


def test_the_methods_run_in_order_until_one_is_complete(verdict):
    def gives_up(context, earlier):
        raise OutOfReach("Too large.")

    def finishes(context, earlier):
        assert [findings.note for findings in earlier] == ["Too large.", "Some."]
        return Findings("third", [], undecided=None)

    def never(context, earlier):
        pytest.fail("this method comes after a complete one")

    found = verdict(gives_up, returning(Findings("second", [SUBFSR], Undecided(Cause.SCOPE, "Some."))), finishes, never)
    assert (found["answer"], found["complete"], found["method"], found["note"]) == ("yes", True, "second; third", "")


@pytest.mark.parametrize(
    ("undecided", "note"),
    [(Undecided(Cause.TIME, "Late."), "Late."), (Undecided(Cause.LIMIT, "Stopped."), "Stopped. Time ran out.")],
)
def test_a_time_out_is_mentioned_once(verdict, undecided, note):
    assert verdict(returning(Findings("slow", [], undecided)), timeout=1e-9)["note"] == note


def test_a_size_stays_open_until_some_method_has_searched_it():
    sizes = None, frozenset({1, 2}), frozenset({2, 3})
    tried = [Findings("", [], Undecided(Cause.LIMIT, sizes=each)) for each in sizes]
    assert [open_sizes(parse_register(REGISTER), tried[:count]) for count in (1, 2, 3)] == [[1, 2, 3], [1, 2], [2]]


def test_a_method_that_two_questions_need_runs_once(monkeypatch):
    calls, search = [], algebra.anf_factors
    monkeypatch.setattr(algebra, "anf_factors", lambda *arguments: calls.append(1) or search(*arguments))
    analyze("x70 = x0 + x9 + x3*x40")
    assert len(calls) == 1
