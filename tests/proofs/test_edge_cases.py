from fsrcheck.circuit.bits import to_integer
from fsrcheck.reductions import algorithm1, algorithm2
from proofs.models.edge_cases import chosen_circuits, edge_states_1, edge_states_2


def lanes(states, width):
    return [to_integer(state >> position for state in states) for position in range(width)]


def test_the_states_reach_every_branch_of_algorithm_1():
    states = edge_states_1(9)
    u = algorithm1.examine(chosen_circuits(9)[1], lanes(states, 36))
    short_minimum = u.on_p0 & u.is_minimum
    branches = [
        short_minimum & u.sees_solution,
        short_minimum & ~u.sees_solution,
        ~u.on_p0 & u.is_minimum,
        u.is_shifted,
    ]
    assert all((branch % (1 << len(states))).bit_count() > 1 for branch in branches)


def test_algorithm_2_joins_at_some_of_the_states():
    states = edge_states_2(9)
    joined = algorithm2.exchange(chosen_circuits(9)[1], lanes(states, 19)[1:]) % (1 << len(states))
    assert 1 < joined.bit_count() < len(states)
