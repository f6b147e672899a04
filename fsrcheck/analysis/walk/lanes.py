"""A vector of 512 bits as a numba type, with ``&``, ``|``, ``^`` and ``~``.

LLVM splits it into whatever vectors the processor has. Row t of a tape holds bit t of 512 sequences, so a window of
rows holds 512 states, and a step writes one more row and shifts nothing.

numba's cache does not see that a loop depends on another file: after a change here or in ``tally``, delete
``__pycache__``.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba import extending, types

from fsrcheck.analysis.walk.limits import LANE_BITS, LANES
from fsrcheck.analysis.walk.threads import Integers

F = TypeVar("F", bound=Callable[..., Any])

WORDS = LANES // 64
VECTOR = ir.VectorType(ir.IntType(64), WORDS)
SLACK = 256
"""The steps that fit on a tape before it is rewound."""

COUNTING = np.packbits(np.arange(LANES) >> np.arange(LANE_BITS)[:, None] & 1, axis=1, bitorder="little").view("<i8")
"""Rows in which each lane holds its own number."""


def compiled(function: F) -> F:
    # These loops allocate nothing, so they need no counting of references.
    return cast(F, numba.njit(cache=True, nogil=True, no_cfunc_wrapper=True, _nrt=False)(function))


def inner(function: F) -> F:
    """For a function that only compiled code calls. It compiles faster."""
    return cast(F, extending.register_jitable(no_cfunc_wrapper=True, _nrt=False)(function))


class LanesType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("Lanes")


_lanes = LanesType()
extending.register_model(LanesType)(lambda manager, kind: extending.models.PrimitiveModel(manager, kind, VECTOR))


def _instruction(signature: Any, emit: Callable[..., Any]) -> Any:
    """A function for compiled code, whose body is ``emit(builder, *arguments)``. An array arrives as its address."""

    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        arguments = [
            context.make_array(kind)(context, builder, value).data if isinstance(kind, types.Array) else value
            for kind, value in zip(signature.args, values, strict=True)
        ]
        emitted = emit(builder, *arguments)
        return context.get_dummy_value() if signature.return_type == types.void else emitted

    typed = signature, generate
    by_arity = [lambda context, a: typed, lambda context, a, b: typed, lambda context, a, b, c: typed]
    return extending.intrinsic(by_arity[len(signature.args) - 1])


def row_at(builder: Any, tape: Any, row: Any) -> Any:
    return builder.gep(builder.bitcast(tape, VECTOR.as_pointer()), [row])


def _spread(builder: Any, word: Any) -> Any:
    first = builder.insert_element(VECTOR(None), word, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WORDS)(None))


def _any_set(builder: Any, lanes: Any) -> Any:
    words = builder.bitcast(builder.icmp_unsigned("!=", lanes, VECTOR(None)), ir.IntType(WORDS))
    return builder.icmp_unsigned("!=", words, words.type(0))


def _step(builder: Any, address: Any, tape: Any, row: Any) -> None:
    window = row_at(builder, tape, row)
    builder.call(builder.inttoptr(address, ir.FunctionType(ir.VoidType(), [window.type]).as_pointer()), [window])


_tape, _int = types.int64[:, ::1], types.int64
load = _instruction(_lanes(_tape, _int), lambda b, tape, row: b.load(row_at(b, tape, row), align=8))
store = _instruction(
    types.void(_tape, _int, _lanes), lambda b, tape, row, lanes: b.store(lanes, row_at(b, tape, row), align=8)
)
spread = _instruction(_lanes(_int), _spread)
"""The same 64 bits in each word: 0 clears every lane, and -1 sets every lane."""
any_set = _instruction(types.boolean(_lanes), _any_set)
step = _instruction(types.void(_int, _tape, _int), _step)
"""Calls the compiled feedback at an address, which writes the row after the window that starts at this row."""
count_ones = _instruction(_int(_int), lambda b, word: b.ctpop(word))
lowest_one = _instruction(_int(_int), lambda b, word: b.cttz(word, ir.IntType(1)(0)))


def _define_operator(operation: Any, arity: int, name: str) -> None:
    operands = [_lanes] * arity
    extending.type_callable(operation)(
        lambda _: (
            (lambda a: _lanes if a == _lanes else None)
            if arity == 1
            else (lambda a, b: _lanes if a == b == _lanes else None)
        )
    )
    extending.lower_builtin(operation, *operands)(lambda _, builder, __, values: getattr(builder, name)(*values))


_define_operator(operator.and_, 2, "and_")
_define_operator(operator.or_, 2, "or_")
_define_operator(operator.xor, 2, "xor")
_define_operator(operator.invert, 1, "not_")


def new_rows(count: int) -> Integers:
    """Rows of zeros, none of which straddles two cache lines."""
    words = np.zeros((count + 1) * WORDS, np.int64)
    skip = -words.ctypes.data // 8 % WORDS
    return words[skip : skip + count * WORDS].reshape(count, WORDS)
