from pathlib import Path

import pytest

from fsrcheck.errors import UsageError
from fsrcheck.files import write_together


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture
def new(tmp_path):
    """New contents for two files that exist, and one between them that does not."""
    for name in ("first", "last"):
        (tmp_path / name).write_bytes(b"old")
    return {tmp_path / name: b"new" for name in ("first", "added", "last")}


def test_all_are_replaced_and_nothing_is_left_over(tmp_path, new):
    write_together(new)
    assert contents(tmp_path) == {"first": b"new", "added": b"new", "last": b"new"}


def test_none_is_replaced_if_one_cannot_be_written(tmp_path, new):
    (tmp_path / "folder").mkdir()
    with pytest.raises(UsageError, match=r"cannot write .*folder"):
        write_together(new | {tmp_path / "folder": b"new"})
    assert contents(tmp_path) == {"first": b"old", "last": b"old"}


@pytest.mark.parametrize(("fault", "raised"), [(PermissionError, UsageError), (KeyboardInterrupt, KeyboardInterrupt)])
def test_a_failure_between_two_files_is_undone(tmp_path, new, monkeypatch, fault, raised):
    replace = Path.replace

    def failing(source, target):
        if target.name == "last" and source.read_bytes() == b"new":
            raise fault
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(raised):
        write_together(new)
    assert contents(tmp_path) == {"first": b"old", "last": b"old"}
