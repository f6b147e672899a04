import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from fsrcheck.mutation.results import read_mutation_results, tally

SLEEP = '__import__("time").sleep(600)'


@pytest.fixture
def mutate(fsrcheck, project):
    def run(mutant, *words):
        finished = fsrcheck("mutate", "--proofs", project(one=mutant), "--json", "--all-claims", *words)
        return finished.code, finished.json["mutants"][0]

    return run


def test_a_refuted_claim_kills_and_the_source_is_untouched(fsrcheck, project, tmp_path):
    folder = project(either="a | b")
    finished = fsrcheck("mutate", "--proofs", folder, "--json")
    (tmp_path / "mutants.json").write_text(finished.out)
    results = read_mutation_results(tmp_path / "mutants.json")
    assert (finished.code, tally(results), results["held"]) == (0, {"killed": 1}, ["implies"])
    assert results["mutants"][0]["killed_by"] == ["implies"]
    assert "a & b" in (folder / "gate.py").read_text()


def test_a_cluster_gives_the_local_results(fsrcheck, project, scheduler):
    folder = project(either="a | b", never="a & ~a", swapped={"new": "b & a", "same_function": "gate"})
    words = ["mutate", "--proofs", folder, "--all-claims", "--json"]
    local, remote = fsrcheck(*words), fsrcheck(*words, "--scheduler", scheduler)
    assert (remote.code, remote.json) == (local.code, local.json)
    assert tally(remote.json) == {"killed": 1, "survived": 1, "checked": 1}


def test_pinned_values_and_known_errata_kill_nothing(fsrcheck, project):
    finished = fsrcheck("mutate", "--proofs", project(never="a & ~a"))
    assert finished.code == 1
    assert "pin a value: pinned" in finished.out and "expected to be refuted: wrong" in finished.out


@pytest.mark.parametrize(("new", "outcome"), [("1 // 0", "error"), (SLEEP, "timeout")])
def test_errors_and_timeouts_kill_nothing(mutate, new, outcome):
    code, mutant = mutate(new, "--timeout", 2)
    assert (code, mutant["status"], mutant["inconclusive"][0]["outcome"]) == (1, "survived", outcome)


def test_a_claim_that_fails_without_the_patch_kills_nothing(fsrcheck, project):
    folder = project(same="b & a")
    (folder / "gate.py").write_text("def both(a, b):\n    return a & b | b\n")
    finished = fsrcheck("mutate", "--proofs", folder, "--json")
    assert (finished.code, finished.json["held"], finished.json["mutants"][0]["killed_by"]) == (1, [], [])
    assert finished.json["not_held"][0]["claim"] == "implies"


@pytest.mark.parametrize(("new", "expected"), [("~(~a | ~b)", (0, "checked")), ("a & ~b", (1, None))])
def test_equivalence_is_checked_not_believed(mutate, new, expected):
    code, mutant = mutate({"new": new, "same_function": "gate"})
    assert (code, mutant["harmless"]) == expected


@pytest.mark.parametrize(
    ("new", "status", "kind"), [("a", "harmless", "reasoned"), ("b", "killed", None), ("1 // 0", "survived", None)]
)
def test_a_reason_counts_only_if_every_claim_still_holds(mutate, new, status, kind):
    _, mutant = mutate({"new": new, "harmless_because": "nothing needs b"})
    assert (mutant["status"], mutant["harmless"]) == (status, kind)


def test_the_package_is_patched_in_the_copy(fsrcheck, project):
    folder = project(either={"edits": [["fsrcheck/circuit/bits.py", "reduce(and_, bits)", "reduce(or_, bits)"]]})
    (folder / "gate.py").write_text("from fsrcheck.circuit.bits import all_of\nboth = lambda *bits: all_of(bits)\n")
    finished = fsrcheck("mutate", "--proofs", folder, "--json")
    assert (finished.code, finished.json["mutants"][0]["killed_by"]) == (0, ["implies"])


def test_an_interrupt_leaves_no_folder_or_process(project, tmp_path):
    temporary, started = tmp_path / "temporary", tmp_path / "started"
    temporary.mkdir()
    folder = project(slow=f"open({str(started)!r}, 'w').close() or {SLEEP}")
    command = [sys.executable, "-m", "fsrcheck", "mutate", "--proofs", folder]
    with subprocess.Popen(command, env=os.environ | {"TMPDIR": str(temporary)}, stderr=subprocess.DEVNULL) as process:
        while not started.exists() and process.poll() is None:
            time.sleep(0.05)
        family = psutil.Process(process.pid).children(recursive=True)
        process.send_signal(signal.SIGINT)
    _, left = psutil.wait_procs(family, timeout=1)
    assert (process.returncode, len(family), list(temporary.iterdir())) == (130, 2, [])
    assert [child for child in left if child.status() != psutil.STATUS_ZOMBIE] == []
