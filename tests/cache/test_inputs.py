"""What a check takes from outside its source."""

import pytest

MODULE = """
import ctypes, os, subprocess, tempfile
from pathlib import Path
HERE = Path(__file__).resolve().parent
Claim("a", "").by_enumeration()(lambda: Obligation(show=bool({})))
"""
FRESH, CACHED, REFUTED = ("holds", False), ("holds", True), ("refuted", False)


@pytest.mark.parametrize("test", ["os.path.exists('flag')", "Path('flag').is_dir()", "os.access('flag', os.F_OK)"])
def test_whether_a_file_exists(audit, claims, tmp_path, test):
    claims(MODULE.format(f"not {test}"))
    assert [audit()["a"], audit()["a"]] == [FRESH, CACHED]
    (tmp_path / "flag").mkdir()
    assert audit()["a"] == REFUTED


def test_an_environment_variable(audit, claims):
    claims(MODULE.format("os.getenv('WIDTH', '3') == '3'"))
    assert [audit(env=env)["a"] for env in ({}, {"OTHER": "1"}, {"WIDTH": "4"})] == [FRESH, CACHED, REFUTED]


def test_a_file_in_another_working_directory(audit, claims, tmp_path):
    claims(MODULE.format(f"os.chdir({str(tmp_path / 'data')!r}) or not Path('flag').exists()"))
    (tmp_path / "data").mkdir()
    assert [audit()["a"], audit()["a"]] == [FRESH, CACHED]
    (tmp_path / "data/flag").touch()
    assert audit()["a"] == REFUTED


@pytest.mark.parametrize("asking", ["not subprocess.call(['true'])", "ctypes.CDLL(None)", "dict(os.environ)"])
def test_what_cannot_be_followed_runs_every_time_and_spares_other_modules(audit, claims, asking):
    claims(MODULE.format(asking), "first")
    claims(MODULE.format("HERE").replace('"a"', '"b"'), "second")
    audit()
    assert audit() == {"a": FRESH, "b": CACHED}


def test_its_own_temporary_file_is_no_input(audit, claims):
    scratch = """
def scratch():
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "file").write_text("text")
        return Path(folder, "file").read_text()
"""
    claims(MODULE.format("scratch()") + scratch)
    assert [audit()["a"], audit()["a"]] == [FRESH, CACHED]


@pytest.mark.parametrize("name", ["table.bin", "lean/Mine.lean", "test_helper.py"])
def test_any_other_file_in_the_folder_is_in_every_key(audit, claims, name):
    file = claims(MODULE.format("HERE")) / name
    file.parent.mkdir(exist_ok=True)
    seen = []
    for text in ("1", "1", "2"):
        file.write_text(text)
        seen.append(audit()["a"])
    assert seen == [FRESH, CACHED, FRESH]


@pytest.mark.parametrize("place", ["", "kept"])
def test_the_cache_and_the_output_may_lie_among_the_claims(audit, claims, place):
    folder = claims(MODULE.format("HERE"))
    claims("", "other")
    env = {"FSRCHECK_CACHE": str(folder / place)}
    runs = [["--out", folder / place], ["--out", folder / "out"], []]
    assert [audit(*words, env=env)["a"] for words in runs] == [FRESH, CACHED, CACHED]


def test_a_tree_that_something_else_removes_is_no_input(audit, claims, tmp_path):
    claims("""
    import os, shutil, threading

    @Claim("a", "").by_enumeration()
    def removes():
        os.makedirs("tree/branch")
        remover = threading.Thread(target=shutil.rmtree, args=("tree",))
        remover.start(), remover.join()
        return Obligation(show=not remover.is_alive())
    """)
    assert audit()["a"] == FRESH
    (tmp_path / "branch").touch()
    assert audit()["a"] == CACHED
