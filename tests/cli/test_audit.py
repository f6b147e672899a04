import json
import re
import subprocess
import sys

import pytest


def test_an_id_selects_its_parts_and_no_longer_number(fsrcheck):
    assert list(fsrcheck("audit", "lemma-1", "--profile", "quick", "--json").claims) == ["lemma-1"]
    assert {"lemma-17", "lemma-17.iii"} <= set(fsrcheck("list", "lemma-17", "--json").claims)


@pytest.mark.parametrize("command", ["audit", "list", "explain"])
def test_a_mistyped_id_gets_the_nearest(fsrcheck, command):
    assert fsrcheck(command, "lema-10").refused("lema-10", "lemma-10")


@pytest.mark.parametrize("words", [["--jobs", "0"], ["--timeout", "nan"], ["--timeout", "-1"], ["--profile", "slow"]])
def test_bad_options(fsrcheck, words):
    assert fsrcheck("audit", *words).refused(words[0])


def test_nothing_is_written_unless_asked(fsrcheck, tmp_path):
    assert fsrcheck("audit", "lemma-3", "--profile", "quick").code == 0
    assert list(tmp_path.iterdir()) == []


def test_out_holds_what_json_prints(fsrcheck, tmp_path):
    run = fsrcheck("audit", "--profile", "quick", "lemma-1", "--out", "a/b", "--json", "lemma-15")
    assert json.loads((tmp_path / "a/b/results.json").read_text()) == run.json
    assert run.claims["lemma-15"]["verdict"] == "holds"


def test_out_must_be_a_folder(fsrcheck, tmp_path):
    (tmp_path / "taken").write_text("mine")
    assert fsrcheck("audit", "--out", "taken").refused("taken", "not a folder")
    assert (tmp_path / "taken").read_text() == "mine"


def test_a_known_erratum_is_shown_and_is_no_failure(fsrcheck):
    run = fsrcheck("audit", "intro.lfsr-factors", "--profile", "quick")
    assert run.code == 0
    assert all(word in run.out for word in ("refuted", "false statement", "witness", "No theorem is affected"))


def test_an_unexpected_failure_replays_from_its_witness(fsrcheck, claims):
    source = "Claim('it', '').by_hypothesis(n=Sizes(quick=[6]))(lambda draw, n: Obligation(show=draw.word(n) < {}))"
    folder = claims(source.format(32))
    run = fsrcheck("audit", "--proofs", folder, "--out", "out")
    assert (run.code, "draws = (32)" in run.out) == (1, True)
    assert fsrcheck("replay", "out/results.json", "--proofs", folder).code == 1
    claims(source.format(1000))
    assert "now passes" in fsrcheck("replay", "out/results.json", "--proofs", folder).out


def test_without_a_command_the_commands_are_listed(fsrcheck):
    assert fsrcheck().refused("audit", "revise", "analyze")


def test_explain_names_a_file_that_can_be_opened(fsrcheck, claims, tmp_path):
    folder = claims('Claim("it", "", expect="assumed")')
    for words in (["lemma-8"], ["it", "--proofs", folder]):
        out = fsrcheck("explain", *words, env={"COLUMNS": "1000"}).out
        assert (tmp_path / re.search(r"^source +(.*), line", out, re.MULTILINE)[1]).is_file()


def test_explain(fsrcheck):
    out = fsrcheck("explain", "lemma-8").out
    assert all(word in out for word in ("proofs/lemma_08.py", "lemma-8.primitive-root", "omitted step", "check"))


def test_a_terminal_without_unicode_gets_no_traceback(fsrcheck):
    assert fsrcheck("list", env={"PYTHONIOENCODING": "ascii"}).code == 0


def test_listing_loads_no_heavy_library():
    script = "import sys; from fsrcheck.cli.main import main; main(['list']); print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr.split()
    assert "fsrcheck.claims.loading" in loaded
    assert not {"z3", "sympy", "galois", "numba", "numpy", "hypothesis"} & set(loaded)
