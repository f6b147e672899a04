from types import SimpleNamespace

import pytest

from fsrcheck.analysis import progress


@pytest.fixture
def shown(monkeypatch, capsys):
    """The lines for reports (seconds, done, total, phase)."""

    def show(*reports):
        clock = iter([0, *(report[0] for report in reports)])
        monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=clock.__next__))
        with progress.TimeLeft() as time_left:
            for report in reports:
                time_left(*report[1:])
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
