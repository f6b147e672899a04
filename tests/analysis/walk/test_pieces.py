import json

import pytest

from fsrcheck.analysis.deadline import Deadline, OutOfReach, OutOfTime
from fsrcheck.analysis.walk import pieces, walk_cycles
from fsrcheck.circuit.gates import Circuit
from fsrcheck.execution.local import LocalExecutor
from fsrcheck.execution.tasks import Reply
from fsrcheck.notation import parse_register
from fsrcheck.register.recurrence import Recurrence

SPARSE = parse_register("x24 = x0 + x3 + x11 + x17 + x5*x20 + x2*x9*x23")
MANY_CYCLES = parse_register("x23 = x0 + x1*x2*x3*x4*x5")
CIRCUIT = Recurrence(24, Circuit.build(24, SPARSE.feedback))


def walk(register, executor=None, jobs=None):
    return walk_cycles(register, Deadline(), lambda *_: None, jobs, executor)


class Backwards:
    """Runs the tasks here, the last one first, and lets a test change a reply."""

    def __init__(self, change=lambda task, reply: reply):
        self.change, self.waves, self.open = change, [], 0

    def run(self, tasks, waiting):
        self.waves.append(len(tasks))
        self.open += 1
        try:
            for index, task in reversed(list(enumerate(tasks))):
                value = pieces.run_piece(**json.loads(json.dumps(task.arguments)))
                yield index, self.change(task, Reply("done", json.loads(json.dumps(value))))
                waiting()
        finally:
            self.open -= 1


@pytest.mark.parametrize("register", [SPARSE, MANY_CYCLES, CIRCUIT])
def test_worker_processes_find_what_threads_find(register):
    assert walk(register, LocalExecutor(2)) == walk(register, jobs=1) == walk(register, jobs=5)


@pytest.mark.parametrize("register", [SPARSE, MANY_CYCLES])
def test_the_order_of_replies_and_the_size_of_waves_change_nothing(register, monkeypatch):
    monkeypatch.setattr(pieces, "_TASKS_AT_ONCE", 5)
    executor = Backwards()
    assert walk(register, executor) == walk(register)
    assert max(executor.waves) == 5 and not executor.open


@pytest.mark.parametrize("kind", ["segments", "leaders"])
@pytest.mark.parametrize(
    ("failure", "cause"),
    [(Reply("error", detail="Traceback\nMemoryError\n"), "MemoryError"), (Reply("timeout"), "timeout")],
)
def test_a_failed_piece_leaves_the_cycles_unknown(kind, failure, cause):
    executor = Backwards(lambda task, reply: failure if task.arguments["kind"] == kind else reply)
    with pytest.raises(OutOfReach, match=f"^A piece of the walk failed: {cause}.$"):
        walk(SPARSE, executor)
    assert not executor.open


def test_a_piece_that_loses_its_cycles_gives_no_answer():
    executor = Backwards(lambda task, reply: Reply("done", "") if task.arguments["kind"] == "leaders" else reply)
    with pytest.raises(ValueError, match="do not add up"):
        walk(SPARSE, executor)


def test_the_deadline_and_the_progress_go_on_while_workers_run():
    reports = []
    with pytest.raises(OutOfTime):
        walk_cycles(Recurrence(40, SPARSE.logic), Deadline(1), lambda *r: reports.append(r), None, LocalExecutor(1))
    assert len(reports) > 1 and len({report[1:] for report in reports}) == 1
