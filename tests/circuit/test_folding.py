from operator import and_, or_, xor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck import Circuit, limits
from fsrcheck.circuit import tabulating
from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.folding import build_folded

OPERATIONS = [and_, or_, xor, lambda a, _: ~a]
PROGRAMS = st.lists(st.tuples(st.sampled_from(OPERATIONS), st.integers(0, 9), st.integers(0, 9)), max_size=25)


def running(program):
    def function(word):
        values = list(word)
        for operation, left, right in program:
            values.append(operation(values[~(left % len(values))], values[~(right % len(values))]))
        return values[-1]

    return function


@given(PROGRAMS)
def test_folding_keeps_the_function_and_leaves_no_unused_gate(program):
    circuit = build_folded(4, running(program))
    assert truth_table(4, circuit) == truth_table(4, running(program))
    read = {vertex for _, *arguments in circuit.gates() for vertex in arguments} | {circuit.output}
    assert read >= set(range(4, circuit.size))


@pytest.mark.parametrize("most_bits", [1, 40, limits.MAX_TABULATING_BITS])
@given(program=PROGRAMS)
def test_tabulating_in_batches(most_bits, program):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(limits, "MAX_TABULATING_BITS", most_bits)
        assert tabulating.tabulate(Circuit.build(4, running(program))) == truth_table(4, running(program))
