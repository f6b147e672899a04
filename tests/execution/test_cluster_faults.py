"""A cluster that is not as it should be. Each test that harms one starts its own."""

import shutil
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import psutil
import pytest

from fsrcheck.cli.main import main
from fsrcheck.errors import UsageError
from fsrcheck.execution.cluster.executor import ClusterExecutor
from fsrcheck.execution.tasks import Folder, Task
from fsrcheck.paths import PACKAGE, paper_folder

AUDIT = ["audit", "lemma-10.impulse", "--profile", "quick", "--no-cache", "--json", "--scheduler"]
PID = Task("os:getpid", {})
PARENT = Task("os:getppid", {})


def python(source, **options):
    return Task("subprocess:check_output", {"args": [sys.executable, "-c", source], "text": True}, **options)


def held_until(gate):
    """Leaves a file named after its process beside the gate, and ends once the gate exists."""
    return python(
        f"import os, pathlib, time; gate = pathlib.Path({str(gate)!r})\n"
        "gate.with_name(f'{os.getpid()}.pid').touch()\n"
        "while not gate.exists(): time.sleep(0.02)"
    )


def run(address, tasks):
    return [reply for _, reply in sorted(ClusterExecutor(address).run(tasks))]


def installed_at(folder):
    """A copy of the package, laid out as the wheel is, and the variables that make a worker use it."""
    unwanted = shutil.ignore_patterns(".*")
    shutil.copytree(PACKAGE, folder / "fsrcheck", ignore=unwanted)
    shutil.copytree(paper_folder(), folder / "fsrcheck" / "proofs", ignore=unwanted, dirs_exist_ok=True)
    return {"PYTHONPATH": str(folder)}


def complaints(refusal):
    """All that a refused command said, apart from its progress."""
    assert (refusal.code, refusal.out) == (2, "")
    return [line for line in refusal.err.splitlines() if " checks, " not in line]


def edit(path):
    path.write_text(path.read_text() + "# edited\n")


@pytest.fixture
def background():
    pool = ThreadPoolExecutor()
    yield pool.submit
    pool.shutdown(wait=False)


@pytest.fixture
def started(tmp_path, wait_for):
    """Waits until so many held tasks have begun."""
    return lambda count: wait_for(lambda: len(list(tmp_path.glob("*.pid"))) >= count)


def test_killed_workers_lose_nothing_and_leave_nothing(new_cluster, tmp_path, background, started, wait_until_gone):
    with new_cluster() as cluster:
        killed, stopped, _ = cluster.add_workers("killed", "stopped", "spared")
        replies = background(run, cluster.address, [held_until(tmp_path / "gate")] * 3 + [PID])
        started(3)
        family = [child for worker in (killed, stopped) for child in psutil.Process(worker.pid).children(True)]
        killed.kill()
        stopped.terminate()
        wait_until_gone(family)
        (tmp_path / "gate").touch()
        assert [reply.status for reply in replies.result(120)] == ["done"] * 4
    assert (len(family), len(list(tmp_path.glob("*.pid")))) == (4, 5)


def test_a_task_whose_process_is_killed_is_tried_three_times(scheduler, tmp_path):
    task = python(
        f"import os; print(file=open({str(tmp_path / 'tries')!r}, 'a'), flush=True); os.kill(os.getppid(), 9)"
    )
    [reply] = run(scheduler, [task])
    assert (reply.status, (tmp_path / "tries").read_text()) == ("error", "\n" * 3)
    assert "Killed" in reply.detail


def test_a_worker_may_have_the_same_code_elsewhere_but_no_other(new_cluster, fsrcheck, tmp_path, monkeypatch):
    copy = tmp_path / "elsewhere" / "fsrcheck"
    with new_cluster() as cluster:
        cluster.add_workers("far", env=installed_at(copy.parent))
        assert fsrcheck(*AUDIT, cluster.address).claims["lemma-10.impulse"]["verdict"] == "holds"
        proofs = str(paper_folder())
        [reply] = run(cluster.address, [Task("os.path:abspath", {"path": proofs}, folders=(Folder(proofs, "source"),))])
        assert reply.value == str(copy / "proofs")

        with pytest.raises(UsageError, match=r"worker far .* changed during the run"):
            run(cluster.address, [python(f"print('# edited', file=open({str(copy / 'errors.py')!r}, 'a'))")])
        edit(copy / "proofs" / "__init__.py")
        refusal = fsrcheck(*AUDIT, cluster.address)
        assert refusal.refused("worker far (tcp://", "fsrcheck/errors.py differs", "proofs/__init__.py differs")
        assert refusal.out == ""

        monkeypatch.setattr("fsrcheck.execution.cluster.dispatch.versions", lambda: {"z3": "0.1"})
        with pytest.raises(UsageError, match=r"z3 is [\d.]+ there and 0.1 here"):
            run(cluster.address, [PID])


def test_late_workers_are_used_and_checked(new_cluster, tmp_path, background, started):
    (tmp_path / "fsrcheck.py").touch()
    with new_cluster() as cluster:
        cluster.add_workers("early")
        replies = background(run, cluster.address, [held_until(tmp_path / "gate")] * 3)
        started(1)
        cluster.add_workers("late", threads=2)
        started(3)
        cluster.add_workers("stranger", env={"PYTHONPATH": str(tmp_path)})
        with pytest.raises(UsageError, match=r"worker stranger .* cannot run this fsrcheck: .*No module named"):
            replies.result(120)


def test_a_task_goes_to_the_worker_that_has_its_program(new_cluster, tmp_path):
    (tmp_path / "rare-program").touch(0o700)
    with new_cluster() as cluster:
        cluster.add_workers("without")
        [equipped] = cluster.add_workers("with", env={"PATH": str(tmp_path)})
        tasks = [replace(PARENT, program=name) for name in ["rare-program"] * 4 + ["nobody-has-this"]]
        replies = run(cluster.address, tasks)
    assert [reply.value for reply in replies[:4]] == [equipped.pid] * 4
    assert replies[4].status == "done"


def test_a_task_waits_for_another_worker_with_its_program(new_cluster, tmp_path, background, started, monkeypatch):
    """Elsewhere, a Lean check would be skipped."""
    (tmp_path / "rare-program").touch(0o700)
    equipped = {"PATH": str(tmp_path)}
    with new_cluster() as cluster:
        cluster.add_workers("without")
        [first] = cluster.add_workers("first", env=equipped)
        monkeypatch.setattr("fsrcheck.execution.cluster.dispatch.REPLACEMENT_SECONDS", 600)
        tasks = [replace(task, program="rare-program") for task in (held_until(tmp_path / "gate"), PARENT)]
        replies = background(run, cluster.address, tasks)
        started(1)
        first.kill()
        first.wait()
        (tmp_path / "gate").touch()
        [second] = cluster.add_workers("second", env=equipped)
        assert replies.result(120)[1].value == second.pid

        monkeypatch.setattr("fsrcheck.execution.cluster.dispatch.REPLACEMENT_SECONDS", 0.3)
        with pytest.raises(UsageError, match="last worker with `rare-program` on its PATH was lost"):
            run(cluster.address, [python(f"import os; os.kill({second.pid}, 9)", program="rare-program"), tasks[1]])


def test_no_workers_and_a_dead_scheduler_are_errors(
    new_cluster, fsrcheck, claims, tmp_path, background, started, wait_until_gone, monkeypatch
):
    folder = claims(f"""
    import pathlib, time

    Claim("it", "").by_enumeration()(lambda: [pathlib.Path({str(tmp_path / "it.pid")!r}).touch(), time.sleep(600)])
    """)
    with new_cluster() as cluster:
        with monkeypatch.context() as patch, pytest.raises(UsageError, match="has had no worker"):
            patch.setattr("fsrcheck.execution.cluster.dispatch.FIRST_WORKER_SECONDS", 0.3)
            run(cluster.address, [PID])
        [worker] = cluster.add_workers("one")
        command = background(fsrcheck, "audit", "--proofs", folder, "--scheduler", cluster.address)
        started(1)
        family = psutil.Process(worker.pid).children(recursive=True)
        cluster.scheduler.kill()
        assert complaints(command.result(120)) == [f"error: the scheduler at {cluster.address} has stopped answering"]
        wait_until_gone(family)


@pytest.mark.usefixtures("new_cluster")
def test_an_unreachable_scheduler_is_one_line(fsrcheck):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        refusal = fsrcheck(*AUDIT, address)
    # Dask reports only its last attempt, which on a busy machine may run out of time before it is refused.
    causes = ["the connection was refused", "no answer within 5 s"]
    assert complaints(refusal) in [[f"error: cannot reach a Dask scheduler at {address}: {cause}"] for cause in causes]


@pytest.mark.usefixtures("new_cluster")
def test_a_port_that_says_nothing_is_given_up(monkeypatch):
    monkeypatch.setattr("fsrcheck.execution.cluster.link.CONNECT_SECONDS", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as silent, pytest.raises(UsageError, match="no answer within"):
        run(f"127.0.0.1:{silent.getsockname()[1]}", [PID])


@pytest.mark.parametrize("address", ["", "127.0.0.1", "tcp://", "http://127.0.0.1:1", "127.0.0.1:0", "127.0.0.1:70000"])
def test_a_malformed_address_is_refused(address):
    with pytest.raises(UsageError, match="needs an address like"):
        ClusterExecutor(address)


def test_without_the_extra_the_error_names_it(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        assert main([*AUDIT, f"127.0.0.1:{closed.getsockname()[1]}"]) == 2
    assert "fsrcheck[cluster]" in capsys.readouterr().err
