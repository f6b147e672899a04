"""SubFSRs: registers with fewer stages, all of whose sequences the larger register generates too.

Sequences are indexed from t = 0, so a register has one for each state. A subFSR with m stages therefore picks, for
each m-bit word, the one state of the larger register that starts with that word, and its picks are closed under
stepping. The search tries every such choice; it takes neither register to be nonsingular.
"""

from collections.abc import Iterator

from fsrcheck.circuit.bits import to_integer
from fsrcheck.register.cycles import state_cycles
from fsrcheck.register.table import Register


def generates_all_of(register: Register, other: Register) -> bool:
    """Whether G(other) ⊆ G(register). Any window of a sequence opens another, so the opening windows are enough."""
    width = register.stages + 1
    return not any(register.characteristic(to_integer(other.output(state, width))) for state in other.states)


def is_subfsr(candidate: Register, register: Register) -> bool:
    return candidate.stages < register.stages and generates_all_of(register, candidate)


def subfsrs(register: Register) -> Iterator[Register]:
    """Every subFSR, those with the fewest stages first."""
    cycles = state_cycles(register)
    transient = set(register.states).difference(*cycles)
    for stages in range(1, register.stages):
        mask = (1 << stages) - 1
        choices: list[list[int]] = [[] for _ in range(mask + 1)]
        # A cycle with two states that start alike can never be picked.
        short = [cycle for cycle in cycles if len(cycle) <= len(choices)]
        usable = [cycle for cycle in short if len({state & mask for state in cycle}) == len(cycle)]
        for state in sorted(transient.union(*usable)):
            choices[state & mask].append(state)
        for picks in _closed_picks(register, choices) if all(choices) else ():
            yield Register(stages, bytes(state >> stages & 1 for state in picks))


def is_reducible(register: Register) -> bool:
    return next(subfsrs(register), None) is not None


def _closed_picks(register: Register, choices: list[list[int]]) -> Iterator[list[int]]:
    """Backtracks over the words with the fewest choices first. Picking a state picks all its successors."""
    mask = len(choices) - 1
    words = sorted(range(len(choices)), key=lambda word: len(choices[word]))
    picks: dict[int, int] = {}
    stack = [(0, iter(choices[words[0]]), 0)]
    while stack:
        position, untried, picked_before = stack[-1]
        while len(picks) > picked_before:
            picks.popitem()
        state = next(untried, None)
        if state is None:
            stack.pop()
            continue
        while state & mask not in picks:
            picks[state & mask] = state
            state = register.step(state)
        if picks[state & mask] != state:
            continue
        if len(picks) == len(words):
            yield [picks[word] for word in range(len(words))]
            continue
        while words[position] in picks:
            position += 1
        stack.append((position, iter(choices[words[position]]), len(picks)))
