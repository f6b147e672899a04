"""The answers for systems, held against brute force from the definitions."""

import json
import random
import signal
import threading
from collections import Counter
from dataclasses import replace

import pytest

from fsrcheck import limits
from fsrcheck.analysis import System, analyze, cascade, parse_register, read_register, simulate
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.systems.equivalence import verify_equivalent
from fsrcheck.analysis.systems.single_register import single_register
from fsrcheck.analysis.systems.solving import cycles_of_length
from fsrcheck.analysis.verifying import FaultyWitness
from fsrcheck.circuit.bits import all_of, to_integer, to_word
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.anf import Anf
from fsrcheck.register.system import stage

PAIR = "s[i+4] = s[i] + s[i+1]\nb[i+3] = s[i] + b[i] + b[i+1]*b[i+2]"


def random_system(seed):
    """Mostly a ring of shifts with some terms added. Half of them are circuits."""
    generator = random.Random(seed)
    width = generator.randint(1, 6)

    def function(bit):
        terms = {1 << bit % width} if generator.random() < 0.9 else set()
        for _ in range(generator.choice([0, 0, 0, 1, 2])):
            terms ^= {generator.getrandbits(width) & generator.getrandbits(width)}
        return Circuit.build(width, Anf(frozenset(terms))) if seed % 2 else Anf(frozenset(terms))

    updates = tuple(function(bit + 1) for bit in range(width))
    return System(tuple(f"x{bit}" for bit in range(width)), updates, function(generator.randrange(width)), "y")


def successors(system):
    return [to_integer(system.step(to_word(state, system.stages))) for state in range(1 << system.stages)]


def all_outputs(system, length):
    step, words = successors(system), []
    seen = [str(system.observe(to_word(state, system.stages)) & 1) for state in range(len(step))]
    for state in range(len(step)):
        words.append("")
        for _ in range(length):
            words[-1], state = words[-1] + seen[state], step[state]
    return words


def cycle_lengths(system):
    step, states = successors(system), Counter()
    for start in range(len(step)):
        state = start
        for length in range(1, len(step) + 1):
            if (state := step[state]) == start:
                states[length] += 1
                break
    return {str(length): count // length for length, count in states.items()}


def test_whether_a_system_is_a_register():
    outcomes = Counter()
    for seed in range(1500):
        system, length = random_system(seed), 70
        words = all_outputs(system, length)
        # A register with m stages has 2^m sequences, which differ in their first m bits.
        stages = len(set(words)).bit_length() - 1
        expected = stages > 0 and len(set(words)) == len({word[:stages] for word in words}) == 2**stages
        found = single_register(system, Deadline())
        assert hasattr(found, "register") == expected, seed
        if expected:
            assert {simulate(found.register, state=state, steps=length) for state in range(2**stages)} == set(words)
        else:
            assert all(int(word[found.length :: -1], 2) != found.missing for word in words), seed
        outcomes[getattr(found, "method", "no"), bool(getattr(found, "lead", 0))] += 1
    assert len(outcomes) == 6, outcomes


@pytest.mark.parametrize("method", ["table of every state", "CryptoMiniSat"])
def test_the_cycles_of_the_whole_state(method, monkeypatch):
    if method == "CryptoMiniSat":
        monkeypatch.setattr(limits, "MAX_TABLE_STAGES", 0)
    for seed in range(25 if method == "CryptoMiniSat" else 300):
        system = replace(random_system(seed), output=None)
        result, lengths = analyze(system, cycles=method != "CryptoMiniSat", cycles_up_to=10), cycle_lengths(system)
        short = result["short_cycles"]
        assert (result["recurrence"], short["method"], short["complete"]) == (None, method, True)
        assert short["lengths"] == {length: count for length, count in lengths.items() if int(length) <= 10}, seed
        assert [cycle["verified"] for cycle in short["listed"]] == ["replay"] * short["count"]
        assert result["nonsingular"] == (len(set(successors(system))) == 2**system.stages), seed
        if method != "CryptoMiniSat":
            assert result["cycles"]["lengths"] == lengths


def test_simulation_follows_the_definition():
    for system in map(random_system, range(100)):
        assert [simulate(system, state=state, steps=9) for state in range(2**system.stages)] == all_outputs(system, 9)


def test_coupled_sequences_are_a_cascade():
    assert analyze(PAIR)["recurrence"] == str(cascade("x^4 + x + 1", "x3 = x0 + x1*x2"))
    assert analyze(parse_register(PAIR, output="s"))["recurrence"] == "x4 = x0 + x1"
    assert analyze(PAIR, has_subfsr="x1' = x0\nx0' = x1")["has_subfsr"]["recurrence"] == "x2 = x0"


def test_a_large_register_may_be_observed_at_any_stage():
    for bit in (0, 30, 79):
        system = parse_register("x79' = x0 + x9*x70 + x33*x61*x78", output=f"x{bit}")
        assert analyze(system, cycles_up_to=1)["recurrence"] == "x80 = x0 + x9*x70 + x33*x61*x78"


def test_a_feedback_without_a_short_anf_stays_a_circuit():
    feedback = Circuit.build(30, lambda x: x[0] ^ all_of(~bit for bit in x[1:]))
    system = System(tuple(map(str, range(30))), (*map(stage, range(1, 30)), feedback), stage(0), "0")
    result = analyze(system, cycles_up_to=2)
    assert (result["system"]["is_register"], result["short_cycles"]["lengths"]) == ("yes", {"1": 1, "2": 1})


def test_the_simulation_rejects_a_wrong_register():
    system = parse_register(PAIR)
    found = single_register(system, Deadline())
    # The larger register generates every output of the system, but others too.
    for wrong in (parse_register("x7 = x0 + x1"), cascade("x + 1", found.register)):
        with pytest.raises(FaultyWitness):
            claim = found._replace(register=wrong, system_state=lambda state: found.system_state(state % 128))
            verify_equivalent(system, claim, Deadline())


def test_ctrl_c_stops_the_solver(shared):
    trivium = read_register(shared / "data/systems/trivium.txt")
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            list(cycles_of_length(trivium, 47, Deadline(20)))
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)


def test_published_ciphers(shared):
    def result(name, up_to=1):
        return analyze(read_register(shared / f"data/systems/{name}.txt"), cycles_up_to=up_to)

    published = json.loads((shared / "data/registers.json").read_text())
    [grain] = [entry for entry in published if entry["name"] == "grain-v1-cascade"]
    assert result("grain-v1")["recurrence"] == str(parse_register(grain["feedback"], stages=160))
    assert result("espresso")["recurrence"] == "x256 = x0 + x12 + x48 + x115 + x133 + x213"
    trivium = result("trivium", 15)
    assert (trivium["recurrence"], trivium["nonsingular"]) == (None, True)
    assert trivium["short_cycles"]["lengths"] == {"1": 1, "3": 21, "10": 1, "11": 1, "12": 2, "15": 1}
