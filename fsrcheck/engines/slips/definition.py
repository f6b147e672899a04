"""Slips that show in the definition of a check's function, whatever its method."""

import ast
import dis
import inspect
from functools import lru_cache
from types import FunctionType

from fsrcheck.engines.slips.source import Definition, SlipError, closure_of, definition_of, own_nodes, resolve

_CONSTANTS = ("True", "False", "TRUE", "FALSE")


@lru_cache(maxsize=64)
def refuse_slips_in(function: FunctionType, parameter: str | None) -> None:
    if definition := definition_of(function.__code__):
        _refuse_unused_size(function, definition, parameter)
        _refuse_generator_that_never_runs(function, definition)
        _refuse_one_name_for_two_unknowns(function, definition)


def _refuse_unused_size(function: FunctionType, definition: Definition, parameter: str | None) -> None:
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


def _states_a_constant(definition: Definition) -> bool:
    """Such a function is the same at every size by design."""
    nodes = list(own_nodes(definition))
    shown = {ast.unparse(node.value) for node in nodes if isinstance(node, ast.keyword) and node.arg == "show"}
    return len(shown) == 1 and shown <= set(_CONSTANTS) and not any(isinstance(node, ast.If) for node in nodes)


def _refuse_generator_that_never_runs(function: FunctionType, definition: Definition) -> None:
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


def _refuse_one_name_for_two_unknowns(function: FunctionType, definition: Definition) -> None:
    """A line that was copied makes x and y the same, and a statement about two states is then about one."""
    variables: dict[tuple[str, object], str] = {}
    for node in own_nodes(definition):
        if isinstance(node, ast.Yield | ast.YieldFrom | ast.Return):
            variables.clear()
        if isinstance(node, ast.ListComp | ast.GeneratorExp) and (unknown := _named_unknown(node.elt)):
            raise SlipError(f"these are all one unknown, named {unknown[1]!r}", function.__code__, node.lineno)
        if not isinstance(node, ast.Assign):
            continue
        targets, values = (getattr(side, "elts", [side]) for side in (node.targets[0], node.value))
        for target, value in zip(targets, values, strict=False):
            if isinstance(target, ast.Name) and (unknown := _named_unknown(value)):
                earlier = variables.setdefault(unknown, target.id)
                if earlier != target.id:
                    message = f"`{earlier}` and `{target.id}` are one unknown, since both are named {unknown[1]!r}"
                    raise SlipError(message, function.__code__, node.lineno)


def _named_unknown(node: ast.AST) -> tuple[str, object] | None:
    """The function and the name, if this makes an unknown whose name is written out."""
    match node:
        case ast.Call(func=callee, args=[ast.Constant(value=name), *_]):
            maker = ast.unparse(callee).rpartition(".")[2]
            if maker.startswith("unknown_") or maker in ("Symbol", "symbols"):
                return maker, name
    return None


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
