"""Several equations: coupled sequences, and the next values of stages."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from fsrcheck import limits
from fsrcheck.circuit.folding import FoldingWire, build_folded
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.notation.formulas import COMPLETE, Functions, TooLong, Wires, evaluate, refuse_powers
from fsrcheck.notation.keys import bit_name, how_to_set, plain_name
from fsrcheck.notation.source import Source, shortened
from fsrcheck.notation.tokens import PlacedToken, Token, unknown, without_index
from fsrcheck.register.anf import Anf
from fsrcheck.register.expansion import TooLarge
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System, stage

_Bit = tuple[str, int]
"""The name of a sequence or of a row of stages, and an index."""


@dataclass(frozen=True)
class _Equation:
    position: int
    new: Token
    formula: Sequence[PlacedToken]

    @property
    def reads(self) -> list[PlacedToken]:
        return [placed for placed in self.formula if placed[1].name]


def split_equations(source: Source, formula: Sequence[PlacedToken]) -> list[list[PlacedToken]]:
    """An equation begins with a bit and "=", after a complete formula and a line end, a semicolon or a comma."""
    starts = [0]
    for index in [index - 1 for index, (_, token) in enumerate(formula) if token.kind == "equals" and index > 1]:
        (last_position, last), (position, token) = formula[index - 1 : index + 1]
        on_a_new_line = last.kind in COMPLETE and source.text.find("\n", last_position, position) >= 0
        if last.kind == "separator" or on_a_new_line:
            if token.kind == "variable":
                starts.append(index)
            elif token.kind == "power" and token.text.isalpha():
                raise without_index(source, position, token.text)
    if len(starts) > limits.MAX_EQUATIONS:
        raise source.no_register(f"it has more than the limit of {limits.MAX_EQUATIONS:,} equations")
    equations = [list(formula[start:end]) for start, end in zip(starts, [*starts[1:], len(formula)], strict=True)]
    for equation in equations:
        if len(equations) > 1 and len(equation) > 1 and equation[-1][1].kind == "separator":
            equation.pop()
        for position, token in equation:
            if token.kind == "integer":
                raise source.error(position, f"{shortened(token.text)} is not a bit: the constants are 0 and 1")
            if token.kind in ("shift", "separator"):
                raise unknown(source, position, token.text)
    return equations


def system_of(source: Source, formulas: Sequence[Sequence[PlacedToken]], output: str | None) -> Recurrence | System:
    """The next values of one shift register's highest stage alone are a recurrence."""
    equations = [_equation(source, formula) for formula in formulas]
    _check_names(source, equations)
    of_stages = any(token.step for formula in formulas for _, token in formula)
    rows = _stages(source, equations) if of_stages else _sequences(source, equations)
    bits = [(name, index) for name, row in rows.items() for index in row]
    places = {bit: place for place, bit in enumerate(bits)}
    # An equation gives the bit above a stage: in the next step, that is the stage's value.
    defined = {(each.new.name, each.new.number + of_stages): each for each in equations}
    logic = _logic(source, defined, places)

    def value(bit: _Bit) -> Anf | Circuit:
        return stage(places[bit]) if bit in places else logic[bit]

    names = [bit_name(*bit) if of_stages else _sequence_bit(equations[0].new.time, *bit) for bit in bits]
    updates = tuple(logic.get((name, index + 1)) or value((name, index + 1)) for name, index in bits)
    choices = {name: (name, row.start) for name, row in rows.items()}
    if of_stages:
        choices |= dict(zip(names, bits, strict=True))

    if output is None:
        read = {token.name for each in equations for _, token in each.reads if token.name != each.new.name}
        unread = [name for name in rows if name not in read]
        if len(unread) != 1:
            return System(tuple(names), updates, None, "")
        (chosen,) = unread
    elif (chosen := output if output in choices else plain_name(output)) not in choices:
        known = [
            f"{bit_name(name, 0)} to {bit_name(name, row[-1])}" if of_stages else name for name, row in rows.items()
        ]
        raise UsageError(f"--output {shortened(output)}: {source.label} has only {shortened(', '.join(known))}")
    if len(equations) == 1 and choices[chosen] == bits[0]:
        return Recurrence(len(bits), updates[-1])
    return System(tuple(names), updates, value(choices[chosen]), bit_name(*choices[chosen]) if of_stages else chosen)


def _sequence_bit(time: str, name: str, index: int) -> str:
    return f"{name}[{time}{f'{index:+}' if index else ''}]" if time else bit_name(name, index)


def _equation(source: Source, formula: Sequence[PlacedToken]) -> _Equation:
    position, new = formula[0]
    if new.kind != "variable" or len(formula) < 2 or formula[1][1].kind != "equals":
        raise source.error(position, "an equation must begin with the bit that it defines, as in s[i+4] = or x3' =")
    refuse_powers(source, formula)
    return _Equation(position, new, formula[2:])


def _check_names(source: Source, equations: Sequence[_Equation]) -> None:
    names, first = {each.new.name for each in equations}, equations[0].new
    for each in equations:
        for position, token in [(each.position, each.new), *each.reads]:
            if token.name not in names:
                raise source.error(position, f"{token.text} has no equation: give it one, or {how_to_set(token)}")
            if token.kind != "variable":
                raise source.error(position, f"{token.text} has no index")
            if token.time != first.time:
                raise source.error(position, f"{first.text} and {token.text} count from different origins")


def _stages(source: Source, equations: Sequence[_Equation]) -> dict[str, range]:
    """The indices of each row of stages, where the equations give next values."""
    highest: dict[str, PlacedToken] = {}
    defined: set[_Bit] = set()
    step = equations[0].new.step
    if not step:
        for position, token in (placed for each in equations for placed in each.reads):
            if token.step > 0:
                raise source.error(position, f"{token.text} is a stage's next value: for NOT, write ~ before the bit")
    for each in equations:
        new = each.new
        if new.time:
            raise source.error(each.position, f"{new.text} is no stage: next values are written x3' or S[t+1][3]")
        if new.step != step:
            raise source.error(each.position, f"{equations[0].new.text} and {new.text} must both be next values")
        if (new.name, new.number) in defined:
            raise source.error(each.position, f"{new.text} has two equations")
        defined.add((new.name, new.number))
        for position, token in each.reads:
            if token.step != step - 1:
                raise source.error(position, f"{token.text} must be one step older than {new.text}")
        for position, token in [(each.position, new), *each.reads]:
            if token.name not in highest or token.number > highest[token.name][1].number:
                highest[token.name] = position, token
    for name, (position, token) in highest.items():
        if (name, token.number) not in defined:
            cause = "is the highest stage, and needs an equation: a stage without one takes the stage above it"
            raise source.error(position, f"{token.text} {cause}")
    return _rows(source, {each.new.name: range(highest[each.new.name][1].number + 1) for each in equations})


def _sequences(source: Source, equations: Sequence[_Equation]) -> dict[str, range]:
    """The indices of each sequence that are in the state. One that is defined at its oldest index has none."""
    rows: dict[str, range] = {}
    for each in equations:
        if each.new.name in rows:
            cause = "give one register only, or write the next values of its stages with primes, as in x3' = x0 + x1"
            raise source.error(each.position, f"{each.new.name} has two equations: {cause}")
        rows[each.new.name] = range(min(0, each.new.number), each.new.number)
    newest = {each.new.name: each.new for each in equations}
    for each in equations:
        for position, token in each.reads:
            new = newest[token.name]
            if token.number > new.number or (token.number == new.number and token.name == each.new.name):
                raise source.error(position, f"{token.text} is not older than the new bit, {new.text}")
            rows[token.name] = range(min(rows[token.name].start, token.number), new.number)
    return _rows(source, rows)


def _rows(source: Source, rows: dict[str, range]) -> dict[str, range]:
    if not 1 <= (stages := sum(map(len, rows.values()))) <= limits.MAX_STAGES:
        raise source.no_register(
            f"it has {stages:,} stages, and must have from 1 to the limit of {limits.MAX_STAGES:,}"
        )
    return rows


def _logic(source: Source, defined: Mapping[_Bit, _Equation], places: Mapping[_Bit, int]) -> dict[_Bit, Anf | Circuit]:
    """The right sides as functions of the state. One that reads the new bit of another sequence takes its formula."""
    needs = {
        bit: sorted({(token.name, token.number) for _, token in each.reads} - places.keys())
        for bit, each in defined.items()
    }
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        first, second = (defined[bit] for bit in error.args[1][:2])
        raise source.error(first.position, f"{first.new.text} and {second.new.text} depend on each other") from None
    logic: dict[_Bit, Anf | Circuit] = {}

    def terms(token: Token) -> set[int]:
        if (bit := (token.name, token.number)) in places:
            return {1 << places[bit]}
        known = logic[bit]
        if not isinstance(known, Anf):
            raise TooLarge("a sequence that is itself too large")
        return functions.copy(known.monomials)

    def circuit(formula: Sequence[PlacedToken], needed: Sequence[_Bit]) -> Circuit:
        def trace(state: Sequence[FoldingWire]) -> FoldingWire:
            new = {bit: logic[bit](state) for bit in needed}
            wires = Wires(lambda t: new.get((t.name, t.number)) or state[places[t.name, t.number]], state[0])
            return evaluate(source, formula, wires)

        return build_folded(len(places), trace)

    # The equations share one budget for their ANFs, and one for their circuits.
    functions, room = Functions(terms, len(places)), limits.MAX_CIRCUIT_TOKENS
    for bit in order:
        formula = defined[bit].formula
        try:
            logic[bit] = Anf(frozenset(evaluate(source, formula, functions)))
        except TooLong:
            room -= len(formula) + len(places) + sum(_size(logic[other]) for other in needs[bit])
            if room < 0:
                raise
            logic[bit] = circuit(formula, needs[bit])
    return logic


def _size(logic: Anf | Circuit) -> int:
    return logic.size if isinstance(logic, Circuit) else sum(1 + term.bit_count() for term in logic.monomials)
