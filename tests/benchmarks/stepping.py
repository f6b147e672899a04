"""Stepping one LFSR, here and in galois. Compilation is left out on both sides."""

import time

from measure import heading, row

POLYNOMIAL = "x^32 + x^22 + x^2 + x + 1"
"""It is primitive."""


def timed(call):
    started = time.perf_counter()
    value = call()
    return value, time.perf_counter() - started


def output(register, length):
    """From the state 1."""
    bits = [1] + [0] * (register.stages - 1)
    while len(bits) < length:
        bits.append(register.feedback(bits[-register.stages :]) & 1)
    return bits


def stepping():
    from fsrcheck.analysis import parse_register, to_galois_lfsr
    from fsrcheck.analysis.deadline import Deadline
    from fsrcheck.analysis.walk import walk_cycles

    register = parse_register(POLYNOMIAL)

    def walk():
        # `analyze` would answer by algebra, without a step.
        return walk_cycles(register, Deadline(None), lambda *_: None, jobs=1).lengths

    to_galois_lfsr(register, 1).step(1)
    theirs, galois_seconds = timed(lambda: to_galois_lfsr(register, 1).step(2**26))
    ours, python_seconds = timed(lambda: output(register, 2**20))
    assert theirs[: len(ours)].tolist() == ours
    walk()
    lengths, walk_seconds = timed(walk)
    assert lengths == {1: 1, 2**32 - 1: 1}

    heading("method", "gives", "steps", "million steps a second", "against galois")
    for method, gives, power, seconds in [
        ("galois, `FLFSR.step`", "one sequence", 26, galois_seconds),
        ("`Recurrence.feedback`, in a Python loop", "one sequence", 20, python_seconds),
        ("the walk, on one core", "the cycles", 32, walk_seconds),
    ]:
        rate = 2**power / seconds
        ratio = rate / (2**26 / galois_seconds)
        row(method, gives, f"2^{power}", f"{rate / 1e6:,.1f}", f"× {ratio:.{0 if ratio > 10 else 3}f}")
