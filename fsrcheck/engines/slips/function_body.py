"""Slips that show in the definition of a check's function, whatever its method."""

import ast
import dis
import inspect
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from types import CodeType, FunctionType

from fsrcheck.engines.slips.inversion import refuse_truth_of_inversion
from fsrcheck.engines.slips.source import (
    FunctionNode,
    SlipError,
    definition_of,
    nodes_around,
    own_nodes,
    resolve,
    variables_in,
)
from fsrcheck.introspection import closure_of

_CONSTANTS = ("True", "False", "TRUE", "FALSE")
_Unknown = tuple[object, str]
"""Its name, and the call that makes it. A word of another width is a prefix, and no slip."""


@lru_cache(maxsize=64)
def refuse_slips_in(function: FunctionType, parameter: str | None) -> None:
    if definition := definition_of(function.__code__):
        _refuse_unused_size(function, definition, parameter)
        _refuse_generator_that_never_runs(function, definition)
        _refuse_one_name_for_two_unknowns(function, definition)
        _refuse_loop_that_keeps_only_its_last_case(function, definition)
        refuse_truth_of_inversion(function, definition)


def _refuse_unused_size(function: FunctionType, definition: FunctionNode, parameter: str | None) -> None:
    """The verdict would list sizes that were never tried."""
    code = function.__code__
    if parameter not in code.co_varnames or "locals" in code.co_names or _states_a_constant(definition):
        return
    uses = (
        instruction.opname
        for instruction in dis.get_instructions(code)
        if instruction.opcode in (*dis.haslocal, *dis.hasfree)
        and instruction.opname != "MAKE_CELL"
        and parameter in (instruction.argval if isinstance(instruction.argval, tuple) else [instruction.argval])
    )
    if "LOAD" not in next(uses, ""):
        raise SlipError(f"the check never reads the size that it is given in `{parameter}`", code)


def _states_a_constant(definition: ast.AST) -> bool:
    """Such a function is the same at every size by design."""
    nodes = list(own_nodes(definition))
    shown = {ast.unparse(node.value) for node in nodes if isinstance(node, ast.keyword) and node.arg == "show"}
    return len(shown) == 1 and shown <= set(_CONSTANTS) and not any(isinstance(node, ast.If) for node in nodes)


def _refuse_generator_that_never_runs(function: FunctionType, definition: FunctionNode) -> None:
    names = function.__globals__ | closure_of(function)
    nodes = list(own_nodes(definition))
    inner = {
        node.name: any(isinstance(part, ast.Yield | ast.YieldFrom) for part in own_nodes(node))
        for node in nodes
        if isinstance(node, ast.FunctionDef)
    }
    for node in nodes:
        match node:
            case ast.Expr(value=ast.Call(func=callee)):
                name = ast.unparse(callee)
                if inner.get(name, inspect.isgeneratorfunction(resolve(callee, names))):
                    message = f"`{name}` is a generator, and runs only with `yield from` before the call"
                    raise SlipError(message, function.__code__, node.lineno)


def _refuse_one_name_for_two_unknowns(function: FunctionType, definition: FunctionNode) -> None:
    """A line that was copied makes x and y the same, and a statement about two states is then about one."""
    names = function.__globals__ | closure_of(function)
    variables: dict[_Unknown, str] = {}
    for node in own_nodes(definition):
        if isinstance(node, ast.Yield | ast.YieldFrom | ast.Return) or _opens_an_alternative(node, definition):
            variables.clear()
        for entry, loops in _entries_of_list(node):
            varying = {name for loop in loops for name in variables_in(loop.target, ast.Store)}
            if (unknown := _named_unknown(entry, names)) and varying.isdisjoint(variables_in(entry, ast.Load)):
                raise SlipError(f"these are all one unknown, named {unknown[0]!r}", function.__code__, entry.lineno)
        if not isinstance(node, ast.Assign):
            continue
        targets, values = (getattr(side, "elts", [side]) for side in (node.targets[0], node.value))
        for target, value in zip(targets, values, strict=False):
            if isinstance(target, ast.Name) and (unknown := _named_unknown(value, names)):
                earlier = variables.setdefault(unknown, target.id)
                if earlier != target.id:
                    message = f"`{earlier}` and `{target.id}` are one unknown, since both are named {unknown[0]!r}"
                    raise SlipError(message, function.__code__, node.lineno)


def _opens_an_alternative(node: ast.AST, definition: FunctionNode) -> bool:
    return isinstance(node, ast.stmt) and any(
        isinstance(choice, ast.If) and choice.orelse[:1] == [node] for choice in own_nodes(definition)
    )


def _entries_of_list(node: ast.AST) -> list[tuple[ast.expr, Sequence[ast.For | ast.comprehension]]]:
    """What a comprehension or a loop puts into a list."""
    match node:
        case ast.ListComp(elt=entry, generators=loops) | ast.GeneratorExp(elt=entry, generators=loops):
            return [(entry, loops)]
        case ast.For(body=[ast.Expr(value=ast.Call(func=ast.Attribute(attr="append"), args=[entry]))]):
            return [(entry, [node])]
    return []


def _named_unknown(node: ast.AST, names: Mapping[str, object]) -> _Unknown | None:
    """If this makes an unknown whose name is written out, in the call or in the one line of a helper."""
    if not isinstance(node, ast.Call):
        return None
    maker = ast.unparse(node.func).rpartition(".")[2]
    if maker.startswith("unknown_") or maker in ("Symbol", "symbols"):
        name = node.args[0] if node.args else None
        return (name.value, ast.unparse(node)) if isinstance(name, ast.Constant) else None
    if isinstance(helper := resolve(node.func, names), FunctionType):
        match definition_of(helper.__code__):
            case ast.FunctionDef(body=[ast.Return(value=ast.expr() as value)]) | ast.Lambda(body=value):
                return (unknown[0], ast.unparse(node)) if (unknown := _named_unknown(value, {})) else None
    return None


def _refuse_loop_that_keeps_only_its_last_case(function: FunctionType, definition: FunctionNode) -> None:
    """The obligation has slipped out of its loop, or a verdict is overwritten where it should be combined."""
    for block in [getattr(node, "body", None) for node in [definition, *own_nodes(definition)]]:
        for loop, after in pairwise(block if isinstance(block, list) else []):
            if isinstance(loop, ast.For) and (results := _overwritten(loop)) and "Obligation(" in ast.unparse(after):
                # A call may be made for its effect, as when each bit is fed to a machine.
                lost = {name for name, value in results.items() if not isinstance(value, ast.Call)}
                read = variables_in(after, ast.Load) - variables_in(after, ast.Store)
                if read & (lost | variables_in(loop.target, ast.Store)):
                    message = "only the last case of this loop is checked: yield the Obligation inside it"
                    raise SlipError(message, function.__code__, loop.lineno)


def _overwritten(loop: ast.For) -> dict[str, ast.expr]:
    """What the loop assigns, if it does nothing else, and no round reads what an earlier one has left."""
    results: dict[str, ast.expr] = {}
    for statement in loop.body:
        if not isinstance(statement, ast.Assign) or not isinstance(target := statement.targets[0], ast.Name):
            return {}
        carried = {name for other in loop.body for name in variables_in(other, ast.Store)} - results.keys()
        if (carried - variables_in(statement.value, ast.Store)) & variables_in(statement.value, ast.Load):
            return {}
        results[target.id] = statement.value
    return results


def is_placeholder(code: CodeType, line: int) -> bool:
    """``result = Obligation(show=False)`` stands until a search finds something better."""
    return any(
        isinstance(node, ast.Assign) and node.lineno == line and _states_a_constant(node)
        for node in nodes_around(code.co_filename, line)
    )


@lru_cache(maxsize=64)
def refuse_loop_that_runs_once(function: FunctionType) -> None:
    """With a ``return`` after it, such a loop is a search for a first case, which is sound."""
    definition = definition_of(function.__code__)
    nodes = list(own_nodes(definition)) if definition else []
    returns = [node for node in nodes if isinstance(node, ast.Return)]
    for loop in nodes:
        if isinstance(loop, ast.For) and _always_returns(loop.body):
            inside = list(own_nodes(loop))
            if returns[-1] in inside and not any(isinstance(node, ast.Continue) for node in inside):
                message = "`return` ends this loop at its first case: write `yield` to check them all"
                raise SlipError(message, function.__code__, loop.lineno)


def _always_returns(block: list[ast.stmt]) -> bool:
    match block:
        case [*_, ast.If(body=then, orelse=otherwise)]:
            return _always_returns(then) and _always_returns(otherwise)
        case [*_, ast.For(body=body)]:
            return _always_returns(body)
    return bool(block) and isinstance(block[-1], ast.Return)
