"""A netlist with flip-flops as a step from state to state: one clock, every other input fixed, one output observed."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fsrcheck import limits
from fsrcheck.circuit.formats.netlist import Clock, Netlist
from fsrcheck.circuit.formats.ports import BUS_BIT, fixed_inputs, unset_error
from fsrcheck.circuit.formats.simplifying import Simplified
from fsrcheck.circuit.formats.source import FormatError, check_limit, quote
from fsrcheck.circuit.gates import Circuit


@dataclass(frozen=True)
class FlipFlops:
    """Every circuit here has the whole state as its inputs, in the order of ``names``.

    That is the order of the stages, oldest first, if the flip-flops are one shift register, and otherwise the order of
    their names. A next value that only copies a flip-flop is a circuit without gates.
    """

    names: tuple[str, ...]
    next_values: tuple[Circuit, ...]
    output: Circuit
    output_name: str


def flip_flops_of(netlist: Netlist, settings: Mapping[str, int], output: str, output_name: str) -> FlipFlops:
    """``output`` is a signal. An input needs no setting if the others cut it off, as ``load=0`` does with a seed."""
    cells = netlist.flip_flops
    check_limit(None, len(cells), "flip-flops", limits.MAX_STAGES)
    clock = _only_clock(netlist)
    fixed = fixed_inputs(netlist.inputs, settings)
    free = [signal for signal in netlist.inputs if signal not in fixed or signal == clock]
    needed = [output, *(signal for cell in cells.values() for signal in (cell.next_value, *cell.asynchronous))]
    logic = Simplified(netlist, [*cells, *free], {name: bit for name, bit in fixed.items() if name != clock}, needed)

    if unset := [netlist.inputs[signal] for signal in logic.support(needed) if signal not in cells]:
        for port in unset:
            if port.signal == clock:
                raise FormatError(port.line, f"the clock {quote(port.name)} is also read as data")
        raise unset_error(netlist.inputs, unset)
    for cell in cells.values():
        if any(map(logic.varies, cell.asynchronous)):
            raise FormatError(cell.line, f"the state drives an asynchronous reset or load of {quote(cell.name)}")

    names = _names(netlist)
    copied = {signal: logic.source(cell.next_value) for signal, cell in cells.items()}
    by_name = sorted(cells, key=lambda signal: _natural(names[signal]))
    order = _shift_order(copied, logic.source(output) or by_name[0]) or by_name
    *next_values, observed = logic.circuits(order, [*(cells[signal].next_value for signal in order), output])
    return FlipFlops(tuple(names[signal] for signal in order), tuple(next_values), observed, output_name)


def _only_clock(netlist: Netlist) -> str | None:
    """The input that clocks every flip-flop, if the file names one."""
    first: Clock | None = None
    drivers = netlist.drivers()
    for cell in netlist.flip_flops.values():
        if cell.clock is None:
            continue
        clock = cell.clock._replace(signal=drivers.get(cell.clock.signal, cell.clock.signal))
        if clock.signal in netlist.gates:
            raise FormatError(
                cell.line,
                f"the clock of {quote(cell.name)} is gated or derived: {quote(clock.signal)} is no input; "
                "use an enable instead",
            )
        first = first or clock
        if clock != first:
            raise FormatError(
                cell.line,
                f"there are several clocks: {quote(cell.name)} takes the {clock.edge} edge of {quote(clock.signal)}, "
                f"and an earlier flip-flop the {first.edge} edge of {quote(first.signal)}",
            )
    return first.signal if first else None


def _names(netlist: Netlist) -> dict[str, str]:
    """Yosys calls a flip-flop after any wire that carries it, such as ``out``. Its place in a bus says more."""
    aliases = {signal: set(cell.aliases or [cell.name]) for signal, cell in netlist.flip_flops.items()}
    for signal, driver in netlist.drivers().items():
        if driver in aliases and BUS_BIT.fullmatch(signal):
            aliases[driver].add(signal)
    widths = Counter(match[1] for names in aliases.values() for match in map(BUS_BIT.fullmatch, names) if match)

    def rank(name: str) -> tuple[bool, int, int, str]:
        match = BUS_BIT.fullmatch(name)
        return name.startswith("$"), -widths[match[1]] if match else 0, len(name), name

    chosen = {signal: min(names, key=rank) for signal, names in aliases.items()}
    if len(set(chosen.values())) < len(chosen):
        chosen = {signal: cell.name for signal, cell in netlist.flip_flops.items()}
    uses = Counter(chosen.values())
    for signal, name in chosen.items():
        if uses[name] > 1:
            raise FormatError(netlist.flip_flops[signal].line, f"several flip-flops are named {quote(name)}")
    return chosen


def _natural(name: str) -> tuple[Sequence[tuple[int, str]], str]:
    """Sorts s[9] before s[10]."""
    parts = re.split("([0-9]+)", name)
    return [(len(part) * (index % 2), part) for index, part in enumerate(parts)], name


def _shift_order(copied: Mapping[str, str | None], start: str) -> list[str] | None:
    """The stages from the oldest, if each but the newest copies the next. A mere rotation begins at ``start``."""
    oldest = copied.keys() - copied.values()
    stage: str | None = min(oldest, default=start)
    order: dict[str, None] = {}
    while stage is not None and stage not in order:
        order[stage] = None
        stage = copied[stage]
    return list(order) if len(order) == len(copied) else None
