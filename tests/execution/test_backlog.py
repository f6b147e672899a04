from fsrcheck.execution.backlog import Backlog
from fsrcheck.execution.tasks import Task


def backlog(*affinities):
    return Backlog([Task("", {}, affinity=affinity) for affinity in affinities])


def test_a_task_is_left_to_the_worker_that_began_its_kind_while_there_are_others():
    tasks = backlog("a", "a", "", "a", "b")
    assert [tasks.take(worker) for worker in (1, 2, 2, 2, 1, 1)] == [0, 2, 4, 1, 3, None]


def test_a_lost_worker_gives_up_its_task_and_its_affinity():
    tasks = backlog("a", "", "a")
    tasks.put_back(tasks.take(1))
    tasks.forget(1)
    assert [tasks.take(2) for _ in range(3)] == [0, 1, 2]


def test_a_worker_gets_only_what_it_can_run():
    tasks = backlog("a", "")
    assert [tasks.take(1, lambda task: not task.affinity) for _ in range(2)] == [1, None]
    assert tasks.take(2) == 0
