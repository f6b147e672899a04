"""A cluster that works: the results are the local ones, the limits hold, and the work stops when it is told to."""

import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from fsrcheck.audit.running import Request, audit
from fsrcheck.errors import UsageError
from fsrcheck.execution.cluster import folders
from fsrcheck.execution.cluster.executor import ClusterExecutor
from fsrcheck.execution.local import LocalExecutor
from fsrcheck.execution.tasks import Task


def untimed(value):
    if isinstance(value, dict):
        return {key: untimed(entry) for key, entry in value.items() if key != "seconds"}
    return list(map(untimed, value)) if isinstance(value, list) else value


def test_results_and_certificates_equal_the_local_ones(fsrcheck, scheduler, tmp_path):
    words = ["audit", "lemma-10", "preliminaries.two-sided", "--profile", "quick", "--json", "--certificates"]
    local, remote = fsrcheck(*words, "local"), fsrcheck(*words, "remote", "--scheduler", scheduler)
    assert (remote.code, remote.claims["lemma-10"]["verdict"]) == (0, "holds")
    assert untimed(remote.json) == untimed(local.json)
    assert all(" checks, " in line for line in remote.err.splitlines())
    exported = [{path.name: path.read_bytes() for path in (tmp_path / name).iterdir()} for name in ("local", "remote")]
    assert exported[0] == exported[1] and len(exported[0]) > 1


def test_time_and_memory_are_limited(fsrcheck, claims, scheduler):
    folder = claims("""
    import time

    Claim("hangs", "").by_enumeration()(lambda: time.sleep(600))
    Claim("hogs", "").by_enumeration()(lambda: [b"x" * 2**28, time.sleep(600)])
    Claim("fine", "").by_enumeration()(lambda: Obligation(show=True))
    """)
    # One limit at a time, so that a slow machine cannot reach the wrong one.
    words = ["audit", "--proofs", folder, "--json", "--scheduler", scheduler]
    found = (
        fsrcheck(*words, "hangs", "--timeout", 0.2).claims | fsrcheck(*words, "hogs", "fine", "--memory", 0.1).claims
    )
    checks = {name: claim["checks"][0] for name, claim in found.items()}
    assert [checks[name]["outcome"] for name in ("hangs", "hogs", "fine")] == ["timeout", "error", "holds"]
    assert "out of memory" in checks["hogs"]["detail"]


def test_one_job_is_one_warm_process_that_takes_the_tasks_in_order(scheduler, wait_until_gone):
    replies = ClusterExecutor(scheduler, jobs=1).run([Task("os:getpid", {})] * 5)
    finished = [(index, reply.value) for index, reply in replies]
    assert finished == [(index, finished[0][1]) for index in range(5)]
    wait_until_gone(process for process in psutil.process_iter() if process.pid == finished[0][1])


def verdict_and_whether_cached(folder, cache, executor):
    claim = audit(Request(profile="quick", proofs=folder, cache=cache), executor)["claims"][0]
    return claim["verdict"], claim["checks"][0]["cached"]


def test_claims_travel_with_their_data_and_the_cache_watches_the_originals(claims, scheduler, tmp_path):
    folder = claims("""
    from pathlib import Path

    @Claim("it", "").by_enumeration()
    def reads():
        return Obligation(show=(Path(__file__).parent / "data" / "answer").read_text() == "yes")
    """)
    (folder / "data").mkdir()
    (folder / "data" / "answer").write_text("yes")
    assert verdict_and_whether_cached(folder, tmp_path, ClusterExecutor(scheduler)) == ("holds", False)
    assert verdict_and_whether_cached(folder, tmp_path, LocalExecutor()) == ("holds", True)
    (folder / "data" / "answer").write_text("no")
    assert verdict_and_whether_cached(folder, tmp_path, ClusterExecutor(scheduler)) == ("refuted", False)


def test_what_libraries_look_for_does_not_keep_a_result_from_the_cache(claims, scheduler, tmp_path):
    folder = claims('Claim("it", "").by_hypothesis()(lambda draw: Obligation(show=True))')
    assert verdict_and_whether_cached(folder, tmp_path, ClusterExecutor(scheduler)) == ("holds", False)
    assert verdict_and_whether_cached(folder, tmp_path, ClusterExecutor(scheduler)) == ("holds", True)


def test_what_a_worker_found_outside_the_claims_is_not_cached(claims, scheduler, tmp_path):
    folder = claims("""
    from pathlib import Path

    @Claim("it", "").by_enumeration()
    def reads():
        try:
            return Obligation(show=(Path(__file__).parent.parent / "beside").read_text() == "yes")
        except FileNotFoundError:
            return Obligation(show=False)
    """)
    (tmp_path / "beside").write_text("yes")
    assert verdict_and_whether_cached(folder, tmp_path, ClusterExecutor(scheduler)) == ("refuted", False)
    assert verdict_and_whether_cached(folder, tmp_path, LocalExecutor()) == ("holds", False)


def test_a_result_that_rests_on_a_module_outside_the_claims_is_not_cached(claims, scheduler, tmp_path, monkeypatch):
    (tmp_path / "only_on_the_client.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    folder = claims("""
    @Claim("it", "").by_enumeration()
    def imports():
        try:
            import only_on_the_client
        except ImportError:
            return Obligation(show=False)
        return Obligation(show=True)
    """)
    for _ in range(2):
        assert verdict_and_whether_cached(folder, tmp_path, ClusterExecutor(scheduler)) == ("refuted", False)


def test_a_folder_travels_without_hidden_files_and_only_up_to_a_size(tmp_path, monkeypatch):
    for name in ("a.py", ".env", "a.py~"):
        (tmp_path / name).write_text("pass")
    assert list(folders.pack(tmp_path)) == ["a.py"]
    monkeypatch.setattr(folders, "MOST_BYTES", 3)
    with pytest.raises(UsageError, match="too large to send"):
        folders.pack(tmp_path)


def sleeper(note: Path) -> str:
    return f"import os, time; print(os.getpid(), file=open({str(note)!r}, 'w'), flush=True); time.sleep(600)"


def processes_of(note):
    child = psutil.Process(int(note.read_text()))
    return [child, child.parent()]


@pytest.mark.parametrize("where", ["local", "cluster"])
def test_the_caller_can_stop_a_run_while_it_waits(where, request, tmp_path, wait_until_gone):
    executor = LocalExecutor() if where == "local" else ClusterExecutor(request.getfixturevalue("scheduler"))
    note, family = tmp_path / "pid", []
    note.touch()

    def waiting():
        if note.read_text():
            family.extend(processes_of(note))
            raise TimeoutError

    with pytest.raises(TimeoutError):
        list(executor.run([Task("subprocess:call", {"args": [sys.executable, "-c", sleeper(note)]})], waiting))
    wait_until_gone(family)


@pytest.mark.parametrize(("ending", "code"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_no_remote_work_outlives_the_command(claims, scheduler, tmp_path, wait_for, wait_until_gone, ending, code):
    note = tmp_path / "pid"
    note.touch()
    folder = claims(f"""
    import subprocess, sys

    Claim("it", "").by_enumeration()(lambda: subprocess.call([sys.executable, "-c", {sleeper(note)!r}]))
    """)
    command = subprocess.Popen(
        [sys.executable, "-m", "fsrcheck", "audit", "--proofs", folder, "--scheduler", scheduler],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for(note.read_text)
    family = processes_of(note)
    command.send_signal(ending)
    said = [line for line in command.communicate()[1].splitlines() if " checks, " not in line]
    assert (command.returncode, said) == (code, ["interrupted"] if code == 130 else [])
    wait_until_gone(family)


def test_dask_is_left_alone_without_a_scheduler(fsrcheck):
    run = fsrcheck("audit", "lemma-10.impulse", "--profile", "quick", env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip().split(".")[0] for line in run.err.splitlines()}
    assert run.code == 0 and "fsrcheck" in imported and not imported & {"dask", "distributed"}
