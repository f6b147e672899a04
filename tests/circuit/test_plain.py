"""A user's function means what it computes on plain 0s and 1s."""

from functools import cache
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck import Circuit, Register
from fsrcheck.analysis import parse_register
from fsrcheck.circuit.bits import to_word, truth_table

SPELLINGS = [
    ("x0 + x1 + 1", lambda x: x[0] ^ x[1] ^ 1),
    ("x0 + x1 + 1", lambda x: x[0] == x[1]),
    ("x0 + x1 + 1", lambda x: x[0] is x[1]),
    ("x0 + x1 + 1", lambda x: x[0] ^ ~x[1]),
    ("x0 + x1 + 1", lambda x: x[0] ^ x[1] ^ -1),
    ("x0 + x1*x2", lambda x: x[0] ^ (x[1] and x[2])),
    ("x0 + x1*x2", lambda x: (x[0] + x[1] * x[2]) % 2),
    ("x0 + x1*x2", lambda x: x[0] + x[1] * x[2]),
    ("x0 + x1*x2", lambda x: x[0] ^ x[1] if x[2] else x[0]),
    ("x0 + x1*x2", lambda x: x[0] ^ min(x[1:3])),
    ("x0 + x1*x2", lambda x: x[0] ^ (tuple(x[1:3]) in {(1, 1)})),
    ("x0 + x1*x2", lambda x: x[0] ^ (f"{x[1]}{x[2]}" == "11")),
    ("x0 + x1*x2", lambda x: x[0] ^ (x[1:3] == [1, 1])),
    ("x0 + x1*x2", lambda x: x.pop(0) ^ (x[0] and x[1])),
    ("x0 + x1*x2", lambda x: np.bool_(x[0]) ^ np.all(np.array(x[1:3]))),
    ("x0 + x1 + x2", lambda x: sum(x[:3]) % 2),
    ("x0*x1 + x0*x2 + x1*x2", lambda x: sum(x[:3]) // 2),
    ("x0 + x1 + x2 + x0*x1 + x0*x2 + x1*x2 + x0*x1*x2", lambda x: any(x[:3])),
    ("x0 + 1", lambda x: not x[0]),
    ("x0 + 1", lambda x: 1 - x[0]),
    ("x0 + 1", lambda x: ~x[0]),
    ("x0", lambda x: (1 - (-1) ** x[0]) / 2),
    ("x1 + x0*x1", lambda x: ~x[0] & x[1]),
    ("x1 + x0*x1", lambda x: ~x[0] & 1 and x[1]),
    ("x1 + x0*x1", lambda x: ~x[0] if x[1] else 0),
    ("1", lambda x: 1),
]


@pytest.mark.parametrize("stages", [3, 8])
@pytest.mark.parametrize(("formula", "feedback"), SPELLINGS)
def test_every_spelling_gives_the_register(formula, feedback, stages):
    assert Register.from_feedback(stages, feedback) == parse_register(f"x{stages} = {formula}").table


def joined(parts):
    binary = st.sampled_from(["&", "|", "^", "+", "-", "*", "and", "or", "==", "<"])
    unary = st.sampled_from(["(~{} & 1)", "(not {})", "({} % 2)", "({} % 3)", "({} >> 1)", "(-{})"])
    return st.builds("({} {} {})".format, parts, binary, parts) | st.builds(str.format, unary, parts)


@given(st.recursive(st.sampled_from(["0", "1", "2", *(f"x[{j}]" for j in range(7))]), joined, max_leaves=8))
def test_any_expression_means_what_it_does_on_plain_bits(text):
    feedback = eval(f"lambda x: {text}")
    assert list(Register.from_feedback(7, feedback).table) == [feedback(to_word(state, 7)) & 1 for state in range(128)]


def test_operators_alone_are_not_run_on_each_state():
    calls = []

    def feedback(x):
        calls.append(x)
        return x[0] ^ (~x[3] & x[19]) ^ 1 ^ sum(x[4:6]) % 2

    assert Register.from_feedback(20, feedback) == parse_register("x20 = x0 + x19 + x3*x19 + 1 + x4 + x5").table
    assert len(calls) < 100


@pytest.mark.parametrize(
    "feedback",
    [
        lambda x: ~x[0] and x[1],
        lambda x: x[1] if ~x[0] else x[2],
        lambda x: ~(x[0] ^ x[1]) == x[2],
        lambda x: sum(~bit for bit in x) >= 2,
    ],
)
def test_a_complement_that_is_taken_for_a_truth_value_is_refused(feedback):
    with pytest.raises(ValueError, match="write 1 - x for ~x"):
        Register.from_feedback(3, feedback)


@pytest.mark.parametrize("result", [None, 0.5, "1", [1]])
def test_a_feedback_must_give_a_bit(result):
    with pytest.raises(TypeError, match=r"must give a bit, and on \[0, 0\]"):
        Register.from_feedback(2, lambda x: result)


@pytest.mark.parametrize("table", [b"0110", bytes([0, 1, 2, 0]), [0, 1, -1, 0], "0110"])
def test_a_table_holds_bits(table):
    with pytest.raises(ValueError, match="must be 0 or 1"):
        Register(2, table)


@pytest.mark.parametrize("kind", [list, tuple, bytearray, np.array])
def test_a_table_may_be_any_sequence(kind):
    assert Register(2, kind([0, 1, 1, 0])) == Register.linear(0b111)


@pytest.mark.parametrize(
    "slip",
    [
        lambda: Register.linear(0b111).step(-1),
        lambda: Register.linear(0b111).output(1, -1),
        lambda: Register.linear(-7),
        lambda: Register.from_feedback(-1, lambda x: 0),
    ],
)
def test_negative_arguments_are_refused(slip):
    with pytest.raises((IndexError, ValueError), match="must"):
        slip()


def test_a_circuit_takes_constants():
    circuit = Circuit.build(2, lambda x: (1 ^ x[0] ^ x[1] ^ 0) & 1 | 0)
    assert truth_table(2, circuit) == bytes([1, 0, 0, 1])
    assert truth_table(1, Circuit.build(1, lambda x: 1)) == bytes([1, 1])


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda x: x[0] and x[1], "neither true nor false"),
        (lambda x: x[1] if x[0] == 1 else x[2], "no value to compare"),
        (lambda x: x[0] if x != [0, 0, 0] else x[1], "no value to compare"),
        (lambda x: x[1] if tuple(x) in {(1, 0, 1)} else x[0], r"wrong on \[1, 0, 1\]"),
        (lambda x: x[1] if str(x[2]) == "1" else x[0], "looks its wires up"),
        (lambda x: x[0] ^ (x != 0), "a wire, 0 or 1 is needed"),
        (lambda x: x[0] & Circuit(3).sources()[1], "another circuit"),
    ],
)
def test_a_circuit_cannot_branch_on_its_wires(function, message):
    with pytest.raises((TypeError, ValueError), match=message):
        Circuit.build(3, function)


def test_wires_may_be_the_keys_of_a_memo():
    negation = cache(lambda wire: ~wire)
    assert Circuit.build(2, lambda x: negation(x[0]) & (negation(x[0]) | x[1])).gate_count == 3


@pytest.mark.parametrize(
    "nand", [Circuit.build(2, lambda x: ~(x[0] & x[1])), parse_register("x2 = x0*x1 + 1").feedback]
)
def test_an_answer_on_plain_bits_is_tested_and_counted_as_a_bit(nand):
    answers = [nand(word) for word in product((0, 1), repeat=2)]
    assert answers == [value & 1 for value in answers] == [1, 1, 1, 0]
    assert (all(answers), sum(answers), set(answers), answers[3] != 0) == (False, 3, {0, 1}, False)
