"""The cycles of p2 with the set 𝔇 and the maps ρ and λ, from their definitions in Lemmas 11 and 12.

Nothing here reads Algorithm 1. A state is an integer, so ι is 1 and the conjugate of ``state`` is ``state ^ 1``.
"""

from functools import cache

from fsrcheck.reductions.lfsr import p0, p2
from fsrcheck.register.cycles import Cycle, cycle_structure, cycle_through_each_state
from fsrcheck.register.table import Register


class CyclesOfP2:
    def __init__(self, ell: int) -> None:
        self.ell = ell
        self.register = Register.linear(p2(ell))

        self.cycle_of = cycle_through_each_state(self.register)
        """ξ."""

        self.states = {cycle: cycle.windows(4 * ell) for cycle in sorted(set(self.cycle_of))}
        self.minimum = {cycle: min(states) for cycle, states in self.states.items()}

        self.all = frozenset(self.states)
        self.short = cycle_structure(Register.linear(p0(ell)))
        """The cycles of p0."""

        self.long = self.all - self.short
        """ℭ with index 6ℓ."""

        self.exceptional = frozenset(
            cycle
            for cycle in self.all
            if self.cycle_of_conjugate(self.minimum[cycle]) in self.short and not self.incoming_states(cycle)
        )
        """𝔇."""

        self.representative = {
            cycle: self.advance(lowest, 5 * ell) if cycle in self.exceptional else lowest
            for cycle, lowest in self.minimum.items()
        }
        """ρ."""

        self.marked = frozenset(
            state for state in self.representative.values() if self.cycle_of_conjugate(state) in self.long
        )
        """The states where λ is 1."""

    def advance(self, state: int, steps: int) -> int:
        """L applied this many times."""
        for _ in range(steps):
            state = self.register.step(state)
        return state

    def cycle_of_conjugate(self, state: int) -> Cycle:
        """The cycle through the conjugate."""
        return self.cycle_of[state ^ 1]

    def incoming_states(self, cycle: Cycle) -> set[int]:
        """The states of the cycle whose conjugate is the minimum of a cycle of length 6ℓ."""
        return {
            state
            for state in self.states[cycle]
            if self.cycle_of_conjugate(state) in self.long and state ^ 1 == self.minimum[self.cycle_of_conjugate(state)]
        }


@cache
def cycles_of_p2(ell: int) -> CyclesOfP2:
    return CyclesOfP2(ell)
