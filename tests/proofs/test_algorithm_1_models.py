import pytest

from fsrcheck import Circuit
from fsrcheck.circuit.bits import every_word, truth_table
from fsrcheck.reductions import algorithm1
from fsrcheck.symbolic import TRUE
from proofs.models import state_tests
from proofs.models.batch_evaluation import symbolic_table, truth_tables
from proofs.models.representatives import cycles_of_p2

CIRCUITS = [Circuit.accepting(5, solutions) for solutions in ([], [0], [3, 22])]


def test_circuits_run_together_get_their_own_tables():
    tables = truth_tables(algorithm1.feedback, CIRCUITS, 12)
    assert tables == [algorithm1.register(f0).table for f0 in CIRCUITS]


@pytest.mark.parametrize("f0", CIRCUITS)
def test_symbolic_table_of_a_known_circuit_is_its_table(f0):
    table = symbolic_table(algorithm1.feedback, f0, 12)
    assert bytes(value is TRUE for value in table) == algorithm1.register(f0).table


@pytest.mark.parametrize("ell", [1, 3])
def test_both_models_of_rho_agree(ell):
    found = state_tests.states_where(state_tests.is_representative, every_word(4 * ell), 16**ell)
    assert found == sorted(cycles_of_p2(ell).representative.values())


def test_both_models_of_the_exceptional_cycles_agree():
    p2 = cycles_of_p2(3)
    table = truth_table(
        12, lambda state: state_tests.minimum_is_adjacent_to_p0(state) & state_tests.has_no_incoming_arc(state)
    )
    assert table == bytes(cycle in p2.exceptional for cycle in p2.cycle_of)
