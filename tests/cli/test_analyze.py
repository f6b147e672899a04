import json
import signal
import socket
import subprocess
import sys

import pytest

LARGE = "x80 = x0 + x9 + x14 + x3*x40 + x11*x52*x70"
SPARSE = "x0 + x3 + x11 + x17 + x5*x20 + x2*x9*x25"


def test_the_keys_of_the_contract(fsrcheck):
    run = fsrcheck("analyze", "x3 = x0", "--json")
    assert run.code == 0 and run.err == ""
    result = run.json
    assert (result["stages"], result["recurrence"], result["nonsingular"]) == (3, "x3 = x0", True)
    assert (result["cycles"]["count"], result["cycles"]["lengths"]) == (4, {"1": 2, "3": 2})
    assert result["reducible"]["subfsrs"][0] == {"stages": 1, "characteristic": "x0 + x1"}
    assert {"outer": "x0 + x1 + x2", "inner": "x0 + x1"} in result["decomposable"]["factors"]


def test_only_what_is_asked(fsrcheck):
    result = fsrcheck("analyze", "x4 = x0*x3 + x1*x2", "--cycles", "--json").json
    assert result["cycles"]["transient"] == 10 and not {"reducible", "decomposable"} & set(result)


@pytest.mark.parametrize("register", [LARGE, "x30 = x1*x2"])
def test_out_of_reach(fsrcheck, register):
    assert fsrcheck("analyze", register, "--cycles").refused("--cycles", "stages")
    run = fsrcheck("analyze", register, "--json")
    assert run.code == 3 and run.json["cycles"]["count"] is None and run.json["decomposable"]["method"] != "none"


def test_a_time_out_keeps_what_was_found(fsrcheck):
    run = fsrcheck("analyze", LARGE, "--cycles-up-to", 5000, "--timeout", 2, "--json")
    short = run.json["short_cycles"]
    assert run.code == 3 and 1 <= short["complete_up_to"] < 5000
    assert short["listed"][0] == {"length": 1, "state": 0, "verified": "replay"}


def test_the_flag_for_a_reciprocal_covers_the_candidate(fsrcheck):
    words = ["analyze", "x5 = x0 + x1 + x3", "--has-subfsr", "x^4 + x + 1", "--json"]
    assert fsrcheck(*words, "--feedback-polynomial").json["has_subfsr"]["answer"] == "yes"
    assert fsrcheck(*words).json["has_subfsr"]["answer"] == "no"


def test_states_of_more_digits_than_python_prints(fsrcheck):
    run = fsrcheck("analyze", "x20000 = x0 + x1*x2 + x3*x4", "--cycles-up-to", 1, "--json")
    assert run.code == 0 and len(run.out) > 6000


@pytest.mark.parametrize(
    ("register", "name", "opening"),
    [("x1 = x0 + 1", "a.png", b"\x89PNG"), ("x^1200 + 1", "a.SVG", b"<?xml"), ("x4 = x1*x2", "a.pdf", b"%PDF")],
)
def test_plots(fsrcheck, tmp_path, register, name, opening):
    assert fsrcheck("analyze", register, "--cycles", "--plot", name).code == 0
    assert (tmp_path / name).read_bytes().startswith(opening)


def test_plots_that_cannot_be_drawn(fsrcheck, tmp_path):
    assert fsrcheck("analyze", "x3 = x0", "--plot", "a.txt").refused("a.txt", ".png")
    assert fsrcheck("analyze", "x3 = x0", "--subfsrs", "--plot", "a.png").refused("--cycles")
    run = fsrcheck("analyze", LARGE, "--plot", "a.png")
    assert run.code == 3 and "not written" in run.err and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("register", "candidate", "piped"),
    [("/dev/stdin", "x^2 + x + 1", "x3 = x0"), ("x^3 + 1", "/dev/stdin", "x2 = x0 + x1")],
)
def test_a_pipe_is_read_once(register, candidate, piped):
    words = ["analyze", register, "--has-subfsr", candidate, "--feedback-polynomial", "--json"]
    run = subprocess.run([sys.executable, "-m", "fsrcheck", *words], input=piped, capture_output=True, text=True)
    assert json.loads(run.stdout)["has_subfsr"]["answer"] == "yes"


def test_a_cycle_that_was_not_replayed_is_marked(fsrcheck):
    out = fsrcheck("analyze", "x^127 + x + 1", "--cycles").out
    assert out.count("†") == 2 and "no sooner was not checked" in out


def test_a_candidate_is_not_told_to_add_stages(fsrcheck):
    run = fsrcheck("analyze", "x4 = x0", "--has-subfsr", "0,1")
    assert run.refused("--has-subfsr", "xN =") and "--stages" not in run.err


@pytest.mark.parametrize(("register", "compiles"), [("x16 = x0 + x3 + x5*x12", False), (f"x26 = {SPARSE}", True)])
def test_only_a_large_register_is_compiled(register, compiles):
    words = ["-X", "importtime", "-m", "fsrcheck", "analyze", register, "--cycles"]
    run = subprocess.run([sys.executable, *words], capture_output=True, text=True, check=True)
    assert ("llvmlite" in run.stderr) == compiles and "numba" not in run.stderr


def test_a_walk_obeys_the_time_out(fsrcheck):
    run = fsrcheck("analyze", f"x40 = {SPARSE}", "--cycles", "--timeout", 0.5, "--jobs", 1, "--json")
    assert run.code == 3 and not run.json["cycles"]["complete"] and "0.5 s" in run.json["cycles"]["note"]


def test_ctrl_c_ends_a_walk_quietly():
    words = [sys.executable, "-m", "fsrcheck", "analyze", f"x40 = {SPARSE}", "--cycles", "--jobs", "1"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stderr.readline().startswith("walking: ")
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=20) == ("", "interrupted\n") and process.returncode == 130
        finally:
            process.kill()


def test_a_walk_on_a_cluster_gives_the_local_result(fsrcheck, scheduler):
    words = ["analyze", f"x28 = {SPARSE}", "--cycles", "--json"]
    local = fsrcheck(*words)
    remote = fsrcheck(*words, "--scheduler", scheduler)
    assert remote.code == 0 and remote.json == local.json and remote.json["cycles"]["count"] == 16


def test_a_walk_does_not_go_on_without_its_scheduler(fsrcheck, new_cluster):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert fsrcheck("analyze", f"x28 = {SPARSE}", "--cycles", "--scheduler", address).refused(address)


def test_the_json_of_a_system_holds_its_register(fsrcheck, tmp_path):
    run = fsrcheck("analyze", "s[i+1] = s[i]; b[i+2] = s[i] + b[i]", "--cycles", "--json")
    (tmp_path / "register.json").write_text(run.out)
    assert run.json["recurrence"] == "x3 = x0 + x1 + x2"
    assert fsrcheck("simulate", "register.json", "--state", "1", "--steps", 8).out == "10011001\n"


def test_a_long_period_is_shown_as_a_power(fsrcheck):
    assert " 2^127 - 1  " in fsrcheck("analyze", "x^127 + x + 1", "--cycles").out


@pytest.mark.parametrize(
    ("words", "advice"),
    [("x4 = x0 + x1", "put a formula in quotes"), ("x4=x0+k+c --set k=0 c=1", "needs a --set of its own")],
)
def test_stray_words_get_advice(fsrcheck, words, advice):
    run = fsrcheck("analyze", *words.split())
    assert run.code == 2 and advice in run.err
