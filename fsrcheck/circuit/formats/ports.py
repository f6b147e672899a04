"""The ports that a user names: the output that is chosen, and the inputs that are fixed."""

import re
from collections.abc import Mapping, Sequence

from fsrcheck.circuit.formats.netlist import Port
from fsrcheck.circuit.formats.source import FormatError, quote

BUS_BIT = re.compile(r"(.+)\[([0-9]{1,9})\]")


def choose_output(outputs: Sequence[Port], choice: str | None) -> Port:
    if not outputs:
        raise FormatError(None, "the circuit has no outputs")
    if choice is None:
        if len(outputs) > 1:
            raise FormatError(None, f"choose an output with --output NAME_OR_INDEX; there are {listing(outputs)}")
        return outputs[0]
    named = {port.signal: port for port in outputs if port.name and port.name == choice}
    if len(named) > 1:
        raise FormatError(None, f"several outputs are named {quote(choice)}: choose one by its index")
    if named:
        return named.popitem()[1]
    if re.fullmatch("[0-9]{1,9}", choice) and int(choice) < len(outputs):
        return outputs[int(choice)]
    raise FormatError(None, f"there is no output {quote(choice)}; the circuit has {listing(outputs)}")


def listing(outputs: Sequence[Port]) -> str:
    shown = [f"{index} {quote(port.name)}" if port.name else str(index) for index, port in enumerate(outputs[:8])]
    return f"{len(outputs)} output{'s' * (len(outputs) > 1)}: {', '.join(shown + ['…'] * (len(outputs) > 8))}"


def fixed_inputs(inputs: Mapping[str, Port], settings: Mapping[str, int]) -> dict[str, int]:
    """The bit of each signal that is set. A bus takes a number, whose lowest bit goes to its lowest index.

    A bit that is set by its own name takes precedence over its bus.
    """
    singles: dict[str, list[str]] = {}
    buses: dict[str, list[tuple[int, str]]] = {}
    for signal, name in _names(inputs).items():
        singles.setdefault(name, []).append(signal)
        if match := BUS_BIT.fullmatch(name):
            buses.setdefault(match[1], []).append((int(match[2]), signal))
    fixed: dict[str, int] = {}
    for name, value in sorted(settings.items(), key=lambda setting: setting[0] in singles):
        if len(singles.get(name, ())) > 1:
            raise FormatError(None, f"several inputs are named {quote(name)}")
        bits = [(0, singles[name][0])] if name in singles else buses.get(name)
        if not bits:
            known = f"the inputs are {_summary(inputs, list(inputs.values()))}" if inputs else "the circuit has none"
            raise FormatError(None, f"--set names {quote(name)}, which is no input; {known}")
        lowest, highest = min(bits)[0], max(bits)[0]
        if value < 0 or value.bit_length() > highest - lowest + 1:
            room = "0 or 1" if lowest == highest else f"a number of at most {highest - lowest + 1} bits"
            raise FormatError(None, f"--set must give {quote(name)} {room}")
        fixed |= {signal: value >> (index - lowest) & 1 for index, signal in bits}
    return fixed


def unset_error(inputs: Mapping[str, Port], unset: Sequence[Port]) -> FormatError:
    return FormatError(
        None,
        f"the flip-flops or the output depend on inputs that have no value: {_summary(inputs, unset)}; "
        "fix each with --set NAME=BIT, as it is while the register runs",
    )


def _names(inputs: Mapping[str, Port]) -> dict[str, str]:
    """An input without a name goes by its position, as in AIGER's symbols."""
    return {signal: port.name or f"i{position}" for position, (signal, port) in enumerate(inputs.items())}


def _summary(inputs: Mapping[str, Port], ports: Sequence[Port]) -> str:
    """Single inputs come first, since a reset or a load that is off often makes a bus needless."""
    names = _names(inputs)
    groups: dict[str, list[str]] = {}
    for port in ports:
        match = BUS_BIT.fullmatch(names[port.signal])
        groups.setdefault(match[1] if match else names[port.signal], []).append(names[port.signal])
    shown = [
        quote(bits[0]) if len(bits) == 1 else f"{len(bits)} bits of {quote(bus)}"
        for bus, bits in sorted(groups.items(), key=lambda group: len(group[1]) > 1)
    ]
    return ", ".join(shown[:12]) + f" and {len(shown) - 12:,} more" * (len(shown) > 12)
