"""The three LFSRs that the reductions start from, and the size ℓ that a circuit calls for.

A polynomial is an integer whose bit j is the coefficient of x^j.
"""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, parity
from fsrcheck.register.anf import variables_of


def ell_for(inputs: int) -> int:
    """ℓ = 3^k for the least integer k ≥ log3(r/2), where r is the number of inputs."""
    if inputs < 1:
        raise ValueError(f"inputs must be at least 1, not {inputs}")
    ell = 1
    while 2 * ell < inputs:
        ell *= 3
    return ell


def p0(ell: int) -> int:
    """The polynomial x^2ℓ + x^ℓ + 1."""
    return 1 << 2 * ell | 1 << ell | 1


def p1(ell: int) -> int:
    """The polynomial (x + 1)·p0."""
    return p0(ell) << 1 ^ p0(ell)


def p2(ell: int) -> int:
    """The polynomial x^4ℓ + x^2ℓ + 1."""
    return 1 << 4 * ell | 1 << 2 * ell | 1


def orbit(polynomial: int, state: Sequence[B], steps: int) -> list[list[B]]:
    """The state and those that follow it: entry i is L^i(state), for i up to ``steps``."""
    *taps, stages = variables_of(polynomial)
    if len(state) != stages:
        raise ValueError(f"state must have {stages} bits, not {len(state)}")
    states = [list(state)]
    for _ in range(steps):
        states.append([*states[-1][1:], parity(states[-1][tap] for tap in taps)])
    return states
