"""A reduction to indecomposability that is not in the paper: 4 more stages than f0 has inputs, and 12 more vertices."""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, Logic
from fsrcheck.circuit.gates import Circuit


def stages(inputs: int) -> int:
    return inputs + 4


def feedback(f0: Logic[B], state: Sequence[B]) -> B:
    """x0 ⊕ x1·x2·x[N-1]·f0(x3, …, x[N-2]), for a state of N bits."""
    return state[0] ^ (state[1] & state[2] & state[-1] & f0(state[3:-1]))


def circuit(f0: Circuit) -> Circuit:
    """The feedback logic of a nonsingular register that is indecomposable exactly if f0 is satisfiable.

    >>> f0 = Circuit.build(2, lambda x: x[0] & ~x[1])
    >>> circuit(f0).inputs, circuit(f0).size - f0.size
    (6, 12)
    """
    return Circuit.build(stages(f0.inputs), lambda state: feedback(f0, state))
