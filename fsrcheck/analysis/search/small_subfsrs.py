"""SubFSRs of a few stages, by trying every register of that size. A lane is a pair of a table and a state."""

from collections.abc import Sequence
from contextlib import suppress

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.search import lanes
from fsrcheck.circuit.bits import select, to_word, unpack_lanes
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import Register, nonsingular_register


def small_subfsrs(
    register: Recurrence, nonsingular: bool, deadline: Deadline, limit: int = limits.MAX_LISTED
) -> tuple[list[Recurrence], int]:
    """Returns some subFSRs, and the number of stages up to which there are no others.

    A nonsingular register has only periodic sequences, so its subFSRs are nonsingular too.
    """
    found: list[Recurrence] = []
    tried = 0
    with suppress(OutOfReach):
        for stages in range(1, min(register.stages, limits.MAX_TRIAL_STAGES + nonsingular + 1)):
            found += _with_stages(register, stages, nonsingular, deadline, limit)
            if len(found) > limit:
                break
            tried = stages
    return found, tried


def _with_stages(
    register: Recurrence, stages: int, nonsingular: bool, deadline: Deadline, limit: int
) -> list[Recurrence]:
    entries, states = 1 << (stages - nonsingular), 1 << stages
    cost = lanes.operations(register) + 3 * entries * register.stages
    if cost << (entries + stages) > limits.MAX_ENUMERATION_WORK // 4:
        raise OutOfReach("There are too many registers to try.")
    violations = bytearray()
    for word, count in lanes.blocks(entries + stages, cost, deadline):
        sequence, table = word[:stages], word[stages:]
        while len(sequence) <= register.stages:
            state = sequence[-stages:]
            sequence.append(state[0] ^ _look_up(table, state[1:]) if nonsingular else _look_up(table, state))
        violations += unpack_lanes(register.feedback(sequence[:-1]) ^ sequence[-1], count)
    passed = [
        number for number in range(1 << entries) if violations.find(1, number * states, (number + 1) * states) < 0
    ]
    tables = [bytes(to_word(number, entries)) for number in passed[: limit + 1]]
    return [
        Recurrence.from_table(nonsingular_register(stages, table) if nonsingular else Register(stages, table))
        for table in tables
    ]


def _look_up(table: Sequence[int], address: Sequence[int]) -> int:
    for bit in address:
        table = select(bit, table[1::2], table[::2])
    return table[0]
