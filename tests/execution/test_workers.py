import signal
import subprocess
import sys

import psutil
import pytest

from fsrcheck.execution.local import LocalExecutor
from fsrcheck.execution.tasks import Task

TROUBLE = """
import os, signal, time

def hog():
    kept = []
    while True:
        kept.append(b"x" * 2**22)
        time.sleep(0.001)

def chatty():
    print("{not json")
    os.write(1, b"noise")
    return Obligation(show=True)

Claim("hangs", "").by_enumeration()(lambda: time.sleep(600))
Claim("crashes", "").by_enumeration()(lambda: os.kill(os.getpid(), signal.SIGSEGV))
Claim("exits", "").by_enumeration()(lambda: exit(0))
Claim("hogs", "").by_enumeration()(hog)
Claim("fine", "").by_enumeration()(chatty)
"""


def test_trouble_is_reported_and_the_rest_finish(fsrcheck, claims):
    run = fsrcheck("audit", "crashes", "exits", "hogs", "fine", "--proofs", claims(TROUBLE), "--memory", 0.1, "--json")
    checks = {name: claim["checks"][0] for name, claim in run.claims.items()}
    assert {name: check["outcome"] for name, check in checks.items()} == {
        "crashes": "error",
        "exits": "error",
        "hogs": "error",
        "fine": "holds",
    }
    assert "crashed (Segmentation fault" in checks["crashes"]["detail"]
    assert "out of memory" in checks["hogs"]["detail"]
    assert run.code == 1


def test_the_memory_of_a_child_process_counts(fsrcheck, claims):
    folder = claims("""
    import subprocess, sys

    @Claim("it", "").by_enumeration()
    def delegates():
        subprocess.run([sys.executable, "-c", "import time; kept = b'x' * 2**29; time.sleep(60)"])
        return Obligation(show=True)
    """)
    run = fsrcheck("audit", "--proofs", folder, "--memory", 0.25, "--json")
    assert "out of memory" in run.claims["it"]["checks"][0]["detail"]


def test_a_pause_does_not_count_against_the_time_limit_and_what_follows_does(fsrcheck, claims):
    folder = claims("""
    import time
    from fsrcheck.execution import clock

    @Claim("it", "").by_enumeration(after=Sizes(quick=[0, 600]))
    def waits(after):
        with clock.paused(), clock.paused():
            time.sleep(2.5)
        time.sleep(after)
        return Obligation(show=True)
    """)
    checks = fsrcheck("audit", "--proofs", folder, "--timeout", 2, "--json").claims["it"]["checks"]
    assert {check["outcome"]: check["sizes"] for check in checks} == {"holds": [0], "timeout": [600]}


def test_the_task_after_a_timeout_gets_a_new_worker():
    tasks = [Task("signal:pause", {}, timeout=0.1), Task("os:getpid", {})]
    assert [reply.status for _, reply in LocalExecutor(jobs=1).run(tasks)] == ["timeout", "done"]


def test_a_task_does_not_inherit_the_tuning_of_malloc_that_dask_sets(monkeypatch):
    monkeypatch.setenv("MALLOC_TRIM_THRESHOLD_", "65536")
    [(_, reply)] = LocalExecutor().run([Task("os:getenv", {"key": "MALLOC_TRIM_THRESHOLD_"})])
    assert (reply.status, reply.value) == ("done", None)


def test_a_timeout_alone_is_unknown(fsrcheck, claims):
    run = fsrcheck("audit", "hangs", "--proofs", claims(TROUBLE), "--timeout", 0.2, "--json")
    assert (run.code, run.claims["hangs"]["verdict"]) == (3, "unknown")


@pytest.mark.parametrize(("ending", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 130), (signal.SIGKILL, -9)])
def test_no_worker_outlives_the_command(claims, tmp_path, wait_for, wait_until_gone, ending, code):
    folder = claims("""
    import pathlib, subprocess, sys

    @Claim("it", "").by_enumeration()
    def waits():
        child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
        pathlib.Path("started").touch()
        child.wait()
    """)
    command = subprocess.Popen(
        [sys.executable, "-m", "fsrcheck", "audit", "--proofs", folder],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for((tmp_path / "started").exists)
    family = psutil.Process(command.pid).children(recursive=True)
    command.send_signal(ending)
    assert "Traceback" not in command.communicate()[1]
    assert (command.returncode, len(family)) == (code, 2)
    wait_until_gone(family)
