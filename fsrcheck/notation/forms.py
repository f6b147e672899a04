"""The forms in which a function of the public API takes a register."""

from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.notation.registers import parse_register, wrong_type
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import Register

RegisterLike = str | Register | Recurrence | Circuit


def as_recurrence(register: RegisterLike, argument: str) -> Recurrence:
    """A text is parsed, and never names a file. A circuit is the feedback logic. ``argument`` is for the error."""
    if isinstance(register, Recurrence):
        return register
    if isinstance(register, str):
        parsed = parse_register(register)
        if not isinstance(parsed, Recurrence):
            raise UsageError(f"{argument} must be a single register, not several equations")
        return parsed
    if isinstance(register, Register):
        return Recurrence.from_table(register)
    if isinstance(register, Circuit):
        return Recurrence(register.inputs, register)
    raise wrong_type(argument, "a text, a Register, a Recurrence or a Circuit", register, "read_register")
