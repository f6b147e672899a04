import json
import platform
import random
import subprocess
import sys
import threading

import pytest

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach, OutOfTime
from fsrcheck.analysis.replaying import Replay
from fsrcheck.analysis.walk import machine, phases, walk_cycles
from fsrcheck.analysis.walk.lookup import cycles_by_lookup
from fsrcheck.analysis.walk.threads import Threads
from fsrcheck.circuit.bits import parity
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.anf import Anf
from fsrcheck.register.cycles import cycle_lengths, state_cycles
from fsrcheck.register.recurrence import Recurrence


def quiet(done, total, phase):
    assert 0 <= done <= total


def formula(stages, text):
    terms = (term.split("*") for term in text.split(" + "))
    return Recurrence(stages, Anf(frozenset(sum(1 << int(x[1:]) for x in term if x != "1") for term in terms)))


def seeded(stages, monomials):
    rest = random.Random(stages).sample(range(0, 1 << stages, 2), monomials)
    return Recurrence(stages, Anf(frozenset([1, *rest])))


def as_circuit(recurrence):
    return Recurrence(recurrence.stages, Circuit.build(recurrence.stages, recurrence.feedback))


def in_lanes(recurrence, zeros):
    with Threads(Deadline(), quiet, None) as threads:
        return phases.cycles_in_lanes(recurrence, threads, zeros)


def by_lookup(recurrence):
    with Threads(Deadline(), quiet, None) as threads:
        return cycles_by_lookup(recurrence, threads)


def assert_right(cycles, recurrence):
    assert cycles.lengths == cycle_lengths(recurrence.table)
    true = list(state_cycles(recurrence.table))
    number = {state: index for index, states in enumerate(true) for state in states}
    assert all(len(true[number[state]]) == length for length, state in cycles.listed + cycles.states)
    assert sorted(number[state] for _, state in cycles.states) == list(range(len(true)))
    assert len({number[state] for _, state in cycles.listed}) == len(cycles.listed) == min(len(true), limits.MAX_LISTED)
    assert [length for length, _ in cycles.listed[: len(cycles.lengths)]] == list(cycles.lengths)[: limits.MAX_LISTED]


EXAMPLE = formula(28, "x0 + x3 + x11 + x17 + x5*x20 + x2*x9*x25")
# Among many short cycles, a few walks take long to reach a smaller state.
NEAR_ROTATION = formula(23, "x0 + x1*x2*x3*x4*x5")
SMALL = [
    formula(10, "x0 + x3"),
    formula(16, "x0"),
    formula(15, "x0 + 1"),
    formula(16, "x0 + x1 + x15 + x1*x15"),
    formula(17, "x0 + x3 + x16 + x5*x12 + x2*x9*x13 + 1"),
    seeded(16, 40),
    as_circuit(formula(15, "x0 + x2 + x7*x14")),
]


@pytest.mark.parametrize("recurrence", SMALL)
def test_lanes_agree_with_the_definition_at_every_density(recurrence):
    for zeros in range(recurrence.stages - 9):
        assert_right(in_lanes(recurrence, zeros), recurrence)


@pytest.mark.parametrize("recurrence", SMALL)
def test_lookup_agrees_with_the_definition(recurrence):
    assert_right(by_lookup(recurrence), recurrence)


def test_many_pieces(monkeypatch):
    monkeypatch.setattr(phases, "_parts", lambda stages: 16)
    for recurrence in SMALL[1:]:
        assert_right(in_lanes(recurrence, 4), recurrence)


@pytest.mark.parametrize("recurrence", [seeded(14, 1000), as_circuit(seeded(18, 400))])
def test_a_large_feedback_is_tabulated(recurrence):
    cycles = walk_cycles(recurrence, Deadline(), quiet)
    assert "table" in cycles.method
    assert_right(cycles, recurrence)


def test_a_large_circuit_with_a_small_anf_is_compiled():
    recurrence = SMALL[4]
    padded = Circuit.build(17, lambda x: parity([recurrence.feedback(x), *[x[1]] * limits.MAX_COMPILED_OPERATIONS]))
    cycles = walk_cycles(Recurrence(17, padded), Deadline(), quiet)
    assert "distinguished" in cycles.method
    assert_right(cycles, recurrence)


def test_stragglers_are_counted_once():
    assert in_lanes(NEAR_ROTATION, 13).lengths == by_lookup(NEAR_ROTATION).lengths


def test_past_the_room_for_states_each_length_keeps_one():
    cycles = in_lanes(NEAR_ROTATION, 12)
    assert (
        limits.MAX_KEPT_CYCLES
        <= len(cycles.states)
        <= limits.MAX_KEPT_CYCLES + len(cycles.lengths)
        < sum(cycles.lengths.values())
    )
    assert len(set(cycles.states)) == len(cycles.states)
    assert {length for length, _ in cycles.states} == set(cycles.lengths)
    replay = Replay(NEAR_ROTATION)
    for cycle in cycles.states[: len(cycles.lengths)] + cycles.states[-100:]:
        assert replay(cycle, Deadline())["verified"]


def test_progress_only_rises():
    reports = []
    walk_cycles(EXAMPLE, Deadline(), lambda *report: reports.append(report))
    assert reports == sorted(reports) and len({report[1:] for report in reports}) == 1
    assert reports[0][0] == 0 and reports[-1][0] > reports[-1][1] / 2


@pytest.mark.parametrize("seed", range(8))
def test_sparse_registers_agree_with_the_walk_that_marks_states(seed):
    choose = random.Random(seed)
    terms = ["*".join(f"x{i}" for i in choose.sample(range(1, 22), choose.randint(2, 4))) for _ in range(1 + seed % 2)]
    recurrence = formula(22, " + ".join(["x0", *terms, *["1"] * (seed // 4)]))
    assert in_lanes(recurrence, 12).lengths == by_lookup(recurrence).lengths


def test_28_stages():
    lengths = [1, 4, 17, 34, 36, 154, 605, 1125, 1279, 2966, 88018, 191915, 1102157, 14731012, 60590189, 191725944]
    assert walk_cycles(EXAMPLE, Deadline(), quiet).lengths == dict.fromkeys(lengths, 1)


def test_millions_of_short_cycles():
    # The binary Lyndon words whose length divides 28.
    lyndon = {1: 2, 2: 1, 4: 3, 7: 18, 14: 1161, 28: 9586395}
    assert walk_cycles(formula(28, "x0"), Deadline(), quiet, jobs=1).lengths == lyndon


def test_published_registers(shared):
    entries = json.loads((shared / "data" / "registers.json").read_text())
    entries = [entry for entry in entries if 20 < entry["stages"] <= limits.MAX_WALK_STAGES]
    assert entries
    for entry in entries:
        cycles = walk_cycles(formula(entry["stages"], entry["feedback"]), Deadline(), quiet)
        assert cycles.lengths == {int(length): count for length, count in entry["cycles"].items()}


@pytest.mark.skipif(platform.machine() != "x86_64", reason="these are x86 processors")
@pytest.mark.parametrize("lacks", [("avx512", "avx10", "evex"), ("",)], ids=["no AVX-512", "only SSE2"])
def test_a_processor_with_narrower_vectors(monkeypatch, lacks):
    features = [feature for feature in machine.processor()[1].split(",") if not feature[1:].startswith(lacks)]
    expected = in_lanes(NEAR_ROTATION, 12)
    monkeypatch.setattr(machine, "processor", lambda: ("x86-64", ",".join(features)))
    assert in_lanes(NEAR_ROTATION, 12) == expected
    assert_right(by_lookup(SMALL[-1]), SMALL[-1])


@pytest.mark.parametrize(
    "recurrence",
    [formula(limits.MAX_WALK_STAGES + 1, "x0"), seeded(limits.MAX_LOOKUP_STAGES + 1, limits.MAX_COMPILED_OPERATIONS)],
)
def test_refusal_comes_before_any_work(recurrence):
    with pytest.raises(OutOfReach, match=f"{recurrence.stages}"):
        walk_cycles(recurrence, Deadline(), lambda *_: pytest.fail("the walk started"))


def test_importing_loads_no_compiler():
    code = "import sys, fsrcheck.analysis.walk; sys.exit('llvmlite' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize("circuit", [False, True])
@pytest.mark.parametrize("walk", [lambda recurrence: walk_cycles(recurrence, Deadline(), quiet), by_lookup])
def test_a_singular_register_gets_no_answer(walk, circuit):
    singular = formula(14, "x0*x5 + x1 + 1")
    with pytest.raises(ValueError, match="nonsingular"):
        walk(as_circuit(singular) if circuit else singular)


def assert_threads_end(before):
    for thread in set(threading.enumerate()) - before:
        thread.join(20)
        assert not thread.is_alive()


@pytest.mark.parametrize("recurrence", [Recurrence(limits.MAX_WALK_STAGES, EXAMPLE.logic), seeded(28, 500)])
def test_the_deadline_stops_the_threads(recurrence):
    before = set(threading.enumerate())
    with pytest.raises(OutOfTime):
        walk_cycles(recurrence, Deadline(0.5), quiet)
    assert_threads_end(before)


@pytest.mark.parametrize("when", [0, 0.3])
def test_an_interrupt_stops_the_threads(when):
    def interrupt(done, total, phase):
        if done >= when * total:
            raise KeyboardInterrupt

    before = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        walk_cycles(EXAMPLE, Deadline(), interrupt)
    assert_threads_end(before)
