from pathlib import Path

import numpy as np
import pytest

from fsrcheck.analysis import analyze, parse_register, reduce, simulate, write_circuit


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: analyze(Path("grain.txt")), "register must be a text, .*: read_register reads a file"),
        (lambda: parse_register(Path("grain.txt")), "text must be a str, .*: read_register reads a file"),
        (lambda: reduce("f0.cnf", to="irreducibility"), "must be a Circuit, not str: read_circuit reads a file"),
        (lambda: write_circuit(parse_register("x + 1"), "f.bench"), "must be a Circuit, not Recurrence$"),
        (lambda: simulate("x^4 + x + 1", state="0x1", steps=4), "state must be an integer"),
        (lambda: simulate("x^4 + x + 1", state=[1, 0, 0, 0], steps=4), "state must be an integer"),
    ],
)
def test_a_wrong_type_is_named(call, message):
    with pytest.raises(TypeError, match=message):
        call()


def test_a_numpy_state_does_not_overflow():
    assert simulate("x80 = x0", state=np.int64(1), steps=160) == ("1" + "0" * 79) * 2
