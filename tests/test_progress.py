from types import SimpleNamespace

import pytest

from fsrcheck import progress


@pytest.fixture
def shown(monkeypatch, capsys):
    """The lines for reports (seconds, done, total, phase)."""

    def show(*reports, noun=None):
        clock = iter([0, *(report[0] for report in reports)])
        monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=clock.__next__))
        with progress.ProgressLine(noun) as line:
            for report in reports:
                line(*report[1:])
        return capsys.readouterr().err.splitlines()

    return show


def test_a_quick_run_shows_nothing(shown):
    assert shown((0, 0, 4, "walking"), (0.9, 3, 4, "walking")) == []


def test_the_time_left_counts_down_between_pieces(shown):
    assert shown(*((seconds, done, 4, "walking") for seconds, done in [(0, 0), (20, 1), (30, 1), (90, 1)])) == [
        "walking: 25%, about 0:01:00 left",
        "walking: 25%, about 0:00:50 left",
        "walking: 25%",
    ]


def test_each_phase_has_its_own_rate(shown):
    reports = (0, 0, 2, "tabulating"), (100, 0, 10, "walking"), (110, 5, 10, "walking"), (120, 0, 0, "searching")
    assert shown(*reports) == ["walking: 0%", "walking: 50%, about 0:00:10 left", "searching"]


def test_a_count_is_logged_at_the_start_and_then_now_and_then(shown):
    reports = (0, 0, 3, ""), (4, 1, 3, "lemma-1"), (12, 2, 3, "lemma\x1b-2"), (13, 3, 3, "lemma-3")
    assert shown(*reports, noun="checks") == ["0/3 checks, 0 s", "2/3 checks, 12 s  lemma\ufffd-2"]


@pytest.mark.parametrize(("noun", "line"), [("checks", "1/4 checks, 2 s  wa"), (None, "walking: 25%")])
def test_a_terminal_gets_one_line_that_fits_and_is_erased(shown, noun, line, monkeypatch):
    monkeypatch.setattr(progress, "is_terminal", lambda _: True)
    monkeypatch.setenv("COLUMNS", "20")
    assert shown((2, 1, 4, "walking"), noun=noun) == ["", f"\033[K{line}", "\033[K"]
