"""Whether one register has the same output sequences as a system."""

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.systems.equivalence import Equivalent, NoRegister, verify_equivalent, verify_parting
from fsrcheck.analysis.systems.substitution import by_substitution
from fsrcheck.analysis.systems.wiring import influencing, simplified
from fsrcheck.errors import UsageError
from fsrcheck.notation import parse_register
from fsrcheck.notation.forms import RegisterLike, as_recurrence
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System


def single_register(system: System, deadline: Deadline) -> Equivalent | NoRegister:
    """What it returns has been checked by simulation. Raises ``OutOfReach`` if the question stays open."""
    found = _search(simplified(system, deadline), deadline)
    if isinstance(found, Equivalent):
        verify_equivalent(system, found, deadline)
    else:
        verify_parting(system, found)
    return found


def as_single_register(register: RegisterLike | System, argument: str) -> Recurrence:
    """For where only a register will do: a system stands for the one with its output. ``argument`` is for the error."""
    if isinstance(held := as_register_or_system(register, argument), Recurrence):
        return held
    try:
        found = single_register(held, Deadline().bounded())
    except OutOfReach as reason:
        raise UsageError(
            f"{argument} must be a single register, and none was found for this system. {reason}"
        ) from None
    if isinstance(found, NoRegister):
        raise UsageError(f"{argument} must be a single register, but no register has the output of this system")
    return found.register


def as_register_or_system(register: RegisterLike | System, argument: str) -> Recurrence | System:
    parsed = parse_register(register) if isinstance(register, str) else register
    return parsed if isinstance(parsed, System) else as_recurrence(parsed, argument)


def _search(system: System, deadline: Deadline) -> Equivalent | NoRegister:
    if (output := system.output) is None:
        raise OutOfReach("No sequence is singled out as the output: analyze --output NAME chooses one.")
    if not (bits := influencing(system, output)):
        return NoRegister(0, ~system.observe([0] * system.stages) & 1, None)
    try:
        return by_substitution(system, output, deadline)
    except OutOfReach:
        if len(bits) > limits.MAX_TABLE_STAGES:
            raise
    from fsrcheck.analysis.systems.tables import by_windows

    return by_windows(system, output, bits, deadline)
