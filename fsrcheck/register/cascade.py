"""The product ``outer * inner`` of registers, and the search for a register's factors.

In a product, each state x determines the outer register's state y: the inner characteristic function on the windows
of x. The feedback is then  inner feedback(newest bits of x) + outer feedback(y). The search fills in the two tables
under that one equation per state, so it finds singular factors too.
"""

from collections.abc import Iterator

from fsrcheck.register.table import Register


def product(outer: Register, inner: Register) -> Register:
    """The outer characteristic function, applied to shifted copies of the inner one."""
    stages = outer.stages + inner.stages
    mask = (2 << inner.stages) - 1

    def characteristic(window: int) -> int:
        copies = sum(inner.characteristic(window >> shift & mask) << shift for shift in range(outer.stages + 1))
        return outer.characteristic(copies)

    # With its last bit 0, a characteristic function is the feedback.
    return Register(stages, bytes(map(characteristic, range(1 << stages))))


def factorisations(register: Register) -> Iterator[tuple[Register, Register]]:
    """Every pair (outer, inner) whose product is the register. Each factor has at least one stage."""
    for inner_stages in range(1, register.stages):
        yield from _Split(register, inner_stages).complete({}, {})


def is_decomposable(register: Register) -> bool:
    return next(factorisations(register), None) is not None


class _Split:
    """The search for factors with given numbers of stages. A partial table is a dictionary."""

    def __init__(self, register: Register, inner_stages: int) -> None:
        self.register = register
        self.inner_stages = inner_stages
        self.outer_stages = register.stages - inner_stages

    def complete(self, outer: dict[int, int], inner: dict[int, int]) -> Iterator[tuple[Register, Register]]:
        wanted = self._propagate(outer, inner)
        if wanted is None:
            return
        words = range(1 << self.inner_stages)
        if len(inner) == len(words):
            yield (
                Register(self.outer_stages, bytes(outer[state] for state in range(1 << self.outer_stages))),
                Register(self.inner_stages, bytes(inner[word] for word in words)),
            )
            return
        word = wanted[0] if wanted else next(word for word in words if word not in inner)
        for bit in (0, 1):
            yield from self.complete(dict(outer), inner | {word: bit})

    def _propagate(self, outer: dict[int, int], inner: dict[int, int]) -> list[int] | None:
        """Adds the entries that the equations force. Gives the inner entries that one waits for, or None on a clash."""
        while True:
            known, wanted = len(outer) + len(inner), []
            for state, outer_state in self._outer_states(inner):
                newest, feedback = state >> self.outer_stages, self.register.table[state]
                if newest in inner:
                    forced = feedback ^ inner[newest]
                    if outer.setdefault(outer_state, forced) != forced:
                        return None
                elif outer_state in outer:
                    inner[newest] = feedback ^ outer[outer_state]
                else:
                    wanted.append(newest)
            if len(outer) + len(inner) == known:
                return wanted

    def _outer_states(self, inner: dict[int, int]) -> list[tuple[int, int]]:
        """The pairs (x, y) for the states x whose windows the partial inner table covers."""
        pairs = [(word, 0) for word in inner]
        for shift in range(self.outer_stages):
            pairs = [
                (state | bit << (self.inner_stages + shift), outer_state | (bit ^ inner[state >> shift]) << shift)
                for state, outer_state in pairs
                if state >> shift in inner
                for bit in (0, 1)
            ]
        return pairs
