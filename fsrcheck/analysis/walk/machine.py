"""Writing a loop as LLVM instructions, and compiling it for this processor.

The Python that describes a loop runs once. Operators on its ``Operand``s emit instructions, a Python ``for`` unrolls,
and ``Code.when``, ``Code.loop`` and ``Code.count`` emit branches. This takes tens of milliseconds, so nothing is cached
on disk.
"""

import ctypes
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import lru_cache
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numpy.typing import NDArray

Integers = NDArray[np.int64]
WORD = ir.IntType(64)


def _operator(instruction: str, *comparison: str) -> Callable[["Operand", "Operand | int"], "Operand"]:
    def emit(left: "Operand", right: "Operand | int") -> "Operand":
        operands = left.value, left.like(right)
        return Operand(left.builder, getattr(left.builder, instruction)(*comparison, *operands))

    return emit


class Operand:
    """A signed word, a truth value or a vector of them. An int beside a vector stands for each of its words."""

    def __init__(self, builder: Any, value: Any) -> None:
        self.builder, self._value = builder, value

    @property
    def value(self) -> Any:
        return self._value

    def like(self, other: "Operand | int") -> Any:
        return other.value if isinstance(other, Operand) else self.value.type(other)

    def apply(self, instruction: str, *operands: object) -> "Operand":
        return Operand(self.builder, getattr(self.builder, instruction)(self.value, *operands))

    def lowest_one(self) -> "Operand":
        """The position of the lowest bit that is set. There must be one."""
        return self.apply("cttz", ir.IntType(1)(1))

    def __invert__(self) -> "Operand":
        return self.apply("not_")

    def __neg__(self) -> "Operand":
        return self.apply("neg")

    def __bool__(self) -> bool:
        raise TypeError("a term has no value until its code runs")

    __add__, __sub__, __mul__ = _operator("add"), _operator("sub"), _operator("mul")
    __and__, __or__, __xor__ = _operator("and_"), _operator("or_"), _operator("xor")
    __lshift__, __rshift__ = _operator("shl"), _operator("lshr")
    __lt__, __le__ = _operator("icmp_signed", "<"), _operator("icmp_signed", "<=")
    __gt__, __ge__ = _operator("icmp_signed", ">"), _operator("icmp_signed", ">=")
    equals, differs = _operator("icmp_signed", "=="), _operator("icmp_signed", "!=")


class Variable(Operand):
    """It is read each time an operator takes it."""

    @property
    def value(self) -> Any:
        return self.builder.load(self._value)

    def set(self, term: Operand | int) -> None:
        self.builder.store(self.like(term), self._value)


class Memory:
    """An array. No bounds are checked."""

    def __init__(self, builder: Any, pointer: Any, element: Any) -> None:
        self.builder, self._element = builder, element
        self.pointer = builder.bitcast(pointer, element.as_pointer())

    def view(self, element: Any) -> "Memory":
        return Memory(self.builder, self.pointer, element)

    def __add__(self, index: Operand | int) -> "Memory":
        offset = index.value if isinstance(index, Operand) else WORD(index)
        return Memory(self.builder, self.builder.gep(self.pointer, [offset]), self._element)

    def __getitem__(self, index: Operand | int) -> Operand:
        return Operand(self.builder, self.builder.load((self + index).pointer, align=1))

    def __setitem__(self, index: Operand | int, term: Operand | int) -> None:
        value = term.value if isinstance(term, Operand) else self._element(term)
        self.builder.store(value, (self + index).pointer, align=1)


class Code:
    """The body of a function that takes words, and gives a word."""

    def __init__(self, arity: int) -> None:
        function = ir.Function(ir.Module(), ir.FunctionType(WORD, [WORD] * arity), "loop")
        self._entry = function.append_basic_block()
        self.builder = ir.IRBuilder(self._entry)
        self.builder.branch(body := function.append_basic_block())
        self.builder.position_at_end(body)
        self.arguments = [Operand(self.builder, argument) for argument in function.args]

    def constant(self, value: object, kind: Any = WORD) -> Operand:
        return Operand(self.builder, kind(value))

    def variable(self, initial: Operand | int) -> Variable:
        value = initial.value if isinstance(initial, Operand) else WORD(initial)
        place = self._allocate(value.type)
        self.builder.store(value, place)
        return Variable(self.builder, place)

    def scratch(self, count: int, element: Any = WORD) -> Memory:
        """Allocates an array on the stack. It is not cleared."""
        place = self._allocate(ir.ArrayType(element, count))
        place.align = 64
        return Memory(self.builder, place, element)

    def _allocate(self, kind: Any) -> Any:
        with self.builder.goto_block(self._entry):
            return self.builder.alloca(kind)

    def array(self, address: Operand, element: Any = WORD) -> Memory:
        return Memory(self.builder, self.builder.inttoptr(address.value, WORD.as_pointer()), element)

    def unset(self, flag: Operand) -> Operand:
        """Whether the word at an address, which another thread may write, is still 0."""
        return Operand(self.builder, self.builder.load_atomic(self.array(flag).pointer, "monotonic", 8)).equals(0)

    def when(self, condition: Operand, likely: bool | None = None) -> AbstractContextManager[None]:
        block: AbstractContextManager[None] = self.builder.if_then(condition.value, likely)
        return block

    @contextmanager
    def loop(self, condition: Callable[[], Operand]) -> Iterator[None]:
        test, body, end = (self.builder.append_basic_block() for _ in range(3))
        self.builder.branch(test)
        self.builder.position_at_end(test)
        self.builder.cbranch(condition().value, body, end)
        self.builder.position_at_end(body)
        yield
        self.builder.branch(test)
        self.builder.position_at_end(end)

    @contextmanager
    def count(self, end: Operand | int) -> Iterator[Operand]:
        index = self.variable(0)
        with self.loop(lambda: index < end):
            yield index
            index.set(index + 1)

    @contextmanager
    def each_one(self, word: Operand) -> Iterator[Operand]:
        """The positions of the bits that are set, from the lowest."""
        left = self.variable(word)
        with self.loop(lambda: left.differs(0)):
            yield left.lowest_one()
            left.set(left & left - 1)

    def give(self, word: Operand | int) -> None:
        self.builder.ret(self.constant(0).like(word))


def processor() -> tuple[str, str]:
    """The name and the features of this machine's processor."""
    try:
        return binding.get_host_cpu_name(), binding.get_host_cpu_features().flatten()
    except RuntimeError:
        return "", ""


class Loop:
    """Machine code. A call takes ints and contiguous arrays, and lets other threads run."""

    def __init__(self, code: Code, name: str, features: str) -> None:
        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        target = binding.Target.from_triple(binding.get_process_triple())
        machine = target.create_target_machine(name, features, jit=True)
        module = binding.parse_assembly(str(code.builder.module))
        module.triple, module.data_layout = machine.triple, str(machine.target_data)
        module.verify()
        # The loops are already unrolled and in vectors. A full pipeline only takes longer.
        passes = binding.create_new_module_pass_manager()
        passes.add_sroa_pass()
        passes.add_simplify_cfg_pass()
        passes.add_loop_rotate_pass()
        passes.run(module, binding.create_pass_builder(machine, binding.create_pipeline_tuning_options()))
        self._engine = binding.create_mcjit_compiler(module, machine)
        self._engine.finalize_object()
        prototype = ctypes.CFUNCTYPE(ctypes.c_int64, *[ctypes.c_int64] * len(code.arguments))
        self._function = prototype(self._engine.get_function_address("loop"))

    def __call__(self, *arguments: int | Integers) -> int:
        return int(self._function(*(given if isinstance(given, int) else given.ctypes.data for given in arguments)))


_compiling = threading.Lock()


@lru_cache(maxsize=16)
def _compiled(target: tuple[str, str], write: Callable[..., Code], *constants: Hashable) -> Loop:
    return Loop(write(*constants), *target)


def compiled(write: Callable[..., Code], *constants: Hashable) -> Loop:
    """The code ``write(*constants)``. Threads share one compilation."""
    with _compiling:
        return _compiled(processor(), write, *constants)
