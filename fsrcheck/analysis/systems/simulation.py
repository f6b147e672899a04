"""Running a system or a register, straight from its definition. No search uses this."""

from collections.abc import Callable, Iterator, Sequence

from fsrcheck import limits
from fsrcheck.analysis.verifying import stepper
from fsrcheck.circuit.bits import to_word
from fsrcheck.errors import UsageError
from fsrcheck.notation.source import shortened
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System


def every_lane(bit: int) -> int:
    """The plain integer. Where all its arguments look like single bits, a function returns a ``LowestBit``."""
    return int.__index__(bit)


def word_stepper(system: System) -> Callable[[Sequence[int]], list[int]]:
    """Returns ``system.step`` in a quicker form, for bits that are integers with a case in each binary digit."""
    sources, computed = [0] * system.stages, []
    for bit, update in enumerate(system.updates):
        if isinstance(update, Anf) and [term.bit_count() for term in update.monomials] == [1]:
            sources[bit] = max(update.monomials).bit_length() - 1
        elif not isinstance(update, Anf) and update.output < update.inputs:
            sources[bit] = update.output
        else:
            computed.append((bit, update))

    def step(state: Sequence[int]) -> list[int]:
        following = [state[source] for source in sources]
        for bit, update in computed:
            following[bit] = every_lane(update(state))
        return following

    return step


def state_stepper(system: System) -> Callable[[int], int]:
    """Returns a function that steps a state, on plain integers."""
    step = word_stepper(system)
    return lambda state: int("".join("01"[bit & 1] for bit in reversed(step(to_word(state, system.stages)))), 2)


def outputs(system: System, state: Sequence[int]) -> Iterator[int]:
    """The output, without end. Each bit is an integer with a case in each binary digit."""
    step = word_stepper(system)
    while True:
        yield every_lane(system.observe(state))
        state = step(state)


def output_bits(register: Recurrence | System, state: int, steps: int) -> str:
    """The first bits of the output from a state, as digits. The first is the output before any step."""
    if not 1 <= steps <= limits.MAX_SIMULATED_STEPS:
        raise UsageError(f"the number of steps must be from 1 to {limits.MAX_SIMULATED_STEPS:,}, not {steps}")
    if state < 0:
        raise UsageError("a state cannot be negative")
    if state >> register.stages:
        raise UsageError(
            f"the state {shortened(hex(state))} has {state.bit_length()} bits, "
            f"but the register has only {register.stages}"
        )
    if isinstance(register, System):
        bits = outputs(register, to_word(state, register.stages))
        return "".join("01"[next(bits) & 1] for _ in range(steps))
    step, digits = stepper(register), []
    for _ in range(steps):
        digits.append("01"[state & 1])
        state = step(state)
    return "".join(digits)
