"""The cube of an oracle problem. An oracle stores ``facts`` bits at each address of ``width`` bits.

A vertex is an integer. Its low bits, the *places*, stand for the answers: bit ``facts * s + k`` for fact k at the
address with number s. Above them the three addresses are interleaved.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from fsrcheck.symbolic import FALSE, TRUE, Formula, all_of, equal

Bits = Sequence[Formula]
Constraint = Callable[[Sequence[int], Sequence[Bits]], Formula]


@dataclass(frozen=True)
class OracleCube:
    width: int
    facts: int
    holds: Constraint
    """Whether three addresses may have these three answers."""

    @property
    def places(self) -> int:
        return 3 * self.facts

    @property
    def dimension(self) -> int:
        return self.places + 3 * self.width

    def addresses(self, vertex: int) -> list[int]:
        return [sum((vertex >> self.places + 3 * k + s & 1) << k for k in range(self.width)) for s in range(3)]

    def copies(self, vertex: int) -> dict[int, int]:
        """For each direction to which the vertex copies an answer, the place of that answer."""
        selected = vertex % 2**self.places
        if selected.bit_count() != 1:
            return {}
        place = selected.bit_length() - 1
        return {self.places + i: place for i in range(3 * self.width) if i % 3 != place // self.facts}

    def allows(self, vertex: int, labels: Bits) -> Formula:
        demands = [labels[direction] == labels[place] for direction, place in self.copies(vertex).items()]
        if vertex % 2**self.places == 0:
            addresses = self.addresses(vertex)
            answers = [labels[self.facts * s : self.facts * (s + 1)] for s in range(3)]
            demands.append(self.holds(addresses, answers))
            if len(set(addresses)) == 1:
                demands += [equal(answers[0], other) for other in answers[1:]]
        return all_of([TRUE, *demands])

    def labels_from(self, oracle: Sequence[Bits], vertex: int) -> list[Formula]:
        """The labels around a vertex in the solution that an oracle gives."""
        answers = [bit for address in self.addresses(vertex) for bit in oracle[address]]
        copies = self.copies(vertex)
        return answers + [answers[copies[d]] if d in copies else FALSE for d in range(self.places, self.dimension)]
