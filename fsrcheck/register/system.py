"""Several bits that are updated together, of which one function is observed."""

from collections.abc import Sequence
from dataclasses import dataclass

from fsrcheck.circuit.bits import B
from fsrcheck.circuit.gates import Circuit
from fsrcheck.circuit.plain import comparable_bit
from fsrcheck.errors import UsageError
from fsrcheck.register.anf import Anf


@dataclass(frozen=True)
class System:
    """Coupled sequences, a Galois form, or a netlist with flip-flops: named bits, and the next value of each.

    Bit i of a state is ``names[i]``, and ``output_name`` says what is observed. The sequences of several equations
    stand in the order of the equations, each with its oldest bit first. Stages stand in the order of their indices.
    Flip-flops stand oldest first if they are one shift register, and otherwise in the order of their names.

    Each of ``updates``, and ``output``, is a function of the whole state. The output is None if the equations single
    out none and none was chosen: the cycles do not depend on it.

    >>> system = parse_register("x1' = x0 + x1\\nx0' = x1 + 1")
    >>> isinstance(system, System), system.names
    (True, ('x0', 'x1'))
    >>> [bit & 1 for bit in system.step([1, 0])], system.observe([1, 0]) & 1
    ([1, 1], 1)
    """

    names: tuple[str, ...]
    updates: tuple[Anf | Circuit, ...]
    output: Anf | Circuit | None
    output_name: str

    def __post_init__(self) -> None:
        if not self.names or len(self.names) != len(self.updates):
            raise ValueError("a system needs at least one bit, and one update for each")

    @property
    def stages(self) -> int:
        """The number of bits in a state."""
        return len(self.names)

    def step(self, state: Sequence[B]) -> list[B]:
        """The next state. On 0s and 1s, each bit is the lowest bit of its entry."""
        return [comparable_bit(update(state), state) for update in self.updates]

    def observe(self, state: Sequence[B]) -> B:
        """The output in a state, before the step."""
        if self.output is None:
            raise UsageError("no sequence is singled out as the output: choose one with --output NAME")
        return comparable_bit(self.output(state), state)


def stage(index: int) -> Anf:
    """The function that copies one bit of the state, as a stage that only shifts does."""
    return Anf(frozenset({1 << index}))
