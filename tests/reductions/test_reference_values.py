import pytest

from fsrcheck import Circuit
from fsrcheck.reductions import algorithm1, algorithm2, figures1, figures2
from fsrcheck.reductions.lfsr import ell_for
from fsrcheck.register.cycles import cycle_lengths


@pytest.mark.parametrize(
    ("algorithm", "inputs", "solutions", "lengths"),
    [
        (algorithm1, 2, [], {1: 1, 3: 1, 12: 1}),
        (algorithm1, 2, range(4), {16: 1}),
        (algorithm1, 2, [0], {3: 1, 13: 1}),
        (algorithm1, 2, [1], {1: 1, 15: 1}),
        (algorithm1, 6, [], {1: 1, 9: 7, 36: 1, 3996: 1}),
        (algorithm1, 6, range(64), {45: 1, 4051: 1}),
        (algorithm1, 6, [0], {9: 7, 36: 1, 3997: 1}),
        (algorithm1, 6, [1], {1: 1, 9: 6, 36: 1, 4005: 1}),
        (algorithm2, 2, [], {1: 2, 3: 2}),
        (algorithm2, 2, range(4), {1: 1, 3: 1, 4: 1}),
        (algorithm2, 6, [], {1: 2, 9: 14}),
        (algorithm2, 6, range(64), {1: 1, 9: 2, 10: 1, 18: 4, 27: 1}),
        (algorithm2, 6, [1], {1: 1, 9: 13, 10: 1}),
    ],
)
def test_cycle_structures(algorithm, inputs, solutions, lengths):
    assert cycle_lengths(algorithm.register(Circuit.accepting(inputs, solutions))) == lengths


def test_sizes_as_drawn():
    wire, conjunction = Circuit(1), Circuit.build(3, lambda x: x[0] & x[1] & x[2])
    assert [figures1.circuit(f0).size for f0 in (wire, conjunction)] == [11730, 728094]
    assert [figures2.circuit(f0).size for f0 in (wire, conjunction)] == [204, 2924]


def test_the_size_that_a_circuit_calls_for():
    assert [ell_for(inputs) for inputs in (1, 2, 3, 6, 7, 18, 19)] == [1, 1, 3, 3, 9, 9, 27]
