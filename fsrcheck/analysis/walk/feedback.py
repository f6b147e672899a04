"""The feedback as JSON, and as machine code. It is traced straight into LLVM instructions: no source is written."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NotRequired, TypedDict

import msgspec
import numba
from llvmlite import ir
from numba import extending, types

from fsrcheck.analysis.walk.lanes import row_at
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence


class Feedback(TypedDict):
    """Either monomials, or gates and an output."""

    stages: int
    monomials: NotRequired[list[int]]
    gates: NotRequired[Sequence[Sequence[int]]]
    output: NotRequired[int]


def to_json(recurrence: Recurrence) -> Feedback:
    logic = recurrence.logic
    if isinstance(logic, Anf):
        return {"stages": recurrence.stages, "monomials": sorted(logic.monomials)}
    return {"stages": recurrence.stages, "gates": list(map(list, logic.gates())), "output": logic.output}


def _logic(feedback: Feedback) -> Anf | Circuit:
    if "monomials" in feedback:
        return Anf(frozenset(feedback["monomials"]))
    circuit = Circuit(feedback["stages"])
    for gate in feedback["gates"]:
        circuit.add_gate(*gate)
    circuit.output = feedback["output"]
    return circuit


@dataclass(frozen=True)
class _Traced:
    """A bit whose operations emit instructions."""

    builder: Any
    value: Any

    def __and__(self, other: "_Traced", /) -> "_Traced":
        return _Traced(self.builder, self.builder.and_(self.value, other.value))

    def __or__(self, other: "_Traced", /) -> "_Traced":
        return _Traced(self.builder, self.builder.or_(self.value, other.value))

    def __xor__(self, other: "_Traced", /) -> "_Traced":
        return _Traced(self.builder, self.builder.xor(self.value, other.value))

    def __invert__(self) -> "_Traced":
        return _Traced(self.builder, self.builder.not_(self.value))


@lru_cache(maxsize=16)
def _compile(encoded: bytes) -> Any:
    feedback = msgspec.json.decode(encoded, type=Feedback)
    signature = types.void(types.CPointer(types.int64))

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        *window, new = (row_at(builder, arguments[0], ir.IntType(64)(row)) for row in range(feedback["stages"] + 1))
        bit = _logic(feedback)([_Traced(builder, builder.load(row, align=8)) for row in window])
        builder.store(bit.value, new, align=8)
        return context.get_dummy_value()

    write_row = extending.intrinsic(lambda context, window: (signature, generate))
    return numba.cfunc(signature)(lambda window: write_row(window))


def compile_feedback(feedback: Feedback) -> Any:
    """Its ``address`` is for ``lanes.step``, and is valid while the object is kept. Threads share one compilation."""
    return _compile(msgspec.json.encode(feedback))
