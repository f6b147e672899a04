"""An explicit family: de Bruijn registers are irreducible and indecomposable, and one rule gives any size."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Register, Sizes
from fsrcheck.register.cascade import is_decomposable
from fsrcheck.register.cycles import Cycle, cycle_lengths, state_cycles
from fsrcheck.register.subfsr import is_reducible
from fsrcheck.register.table import nonsingular_registers

EVERY_REGISTER = Sizes(quick=[3], standard=[3, 4], deep=[3, 4, 5])


def is_de_bruijn(register: Register) -> bool:
    """Whether all states lie on one cycle."""
    return cycle_lengths(register) == {2**register.stages: 1}


def least_rotation(stages: int) -> Register:
    """The feedback is x0, flipped if (1, x1, …) is the least of its rotations."""

    def feedback(state: int) -> int:
        word = state | 1
        rotations: list[int] = [(word >> i | word << (stages - i)) % 2**stages for i in range(1, stages)]
        return state & 1 ^ (word <= min(rotations))

    return Register.from_table(map(feedback, range(2**stages)))


family = Claim(
    "remark.de-bruijn",
    r"With $n \ge 3$ stages, a register whose states all lie on one cycle is irreducible and indecomposable. The rule "
    r"of the least rotation gives such a register for each $n$, with the period $2^n$.",
)
family.by_parts("remark.de-bruijn.every", "remark.de-bruijn.rule")
family.by_lean("FSR.Beyond.de_bruijn", "FSR.Beyond.least_rotation_de_bruijn")

every = Claim(
    "remark.de-bruijn.every",
    r"With $n \ge 3$ stages, a register whose states all lie on one cycle is irreducible and indecomposable.",
    uses=["remark.de-bruijn.odd-cycles"],
)
every.by_lean("FSR.Beyond.de_bruijn")


@every.by_enumeration("every de Bruijn register", stages=EVERY_REGISTER)
def neither_search_finds_anything(stages: int) -> Iterator[Obligation]:
    registers = list(filter(is_de_bruijn, nonsingular_registers(stages)))
    # De Bruijn's count of these registers shows that none is left out.
    yield Obligation(show=len(registers) == 2 ** (2 ** (stages - 1) - stages), found=len(registers))
    for register in registers:
        yield Obligation(show=not is_reducible(register) and not is_decomposable(register), register=register)


@every.by_enumeration("the register of the rule", strength="sampled", stages=Sizes(quick=[5], standard=[5, 6, 7, 8]))
def rule_has_no_subfsr_or_factor(stages: int) -> Iterator[Obligation]:
    register = least_rotation(stages)
    if is_de_bruijn(register):
        yield Obligation(show=not is_reducible(register) and not is_decomposable(register))


odd_cycles = Claim(
    "remark.de-bruijn.odd-cycles",
    r"Let a register have $n \ge 3$ stages and the feedback $x_0 \oplus F(x_1, \dots, x_{n-1})$. The number of its "
    r"cycles has the parity of the number of ones of $F$. If that is odd, the register is indecomposable.",
)
odd_cycles.by_lean("FSR.Beyond.DeBruijn.weight_parity", "FSR.Beyond.odd_cycles_indecomposable")


@odd_cycles.by_enumeration("every nonsingular register", stages=EVERY_REGISTER)
def products_have_even_weight(stages: int) -> Iterator[Obligation]:
    for register in nonsingular_registers(stages):
        cycles, weight = len(state_cycles(register)), sum(register.table[::2])
        yield Obligation(show=cycles % 2 == weight % 2, register=register, cycles=cycles, weight=weight)
        if cycles % 2:
            yield Obligation(show=not is_decomposable(register), register=register)


rule = Claim(
    "remark.de-bruijn.rule",
    r"Let the feedback be $x_0$, flipped if $(1, x_1, \dots, x_{n-1})$ is the least of its rotations. For $n \ge 3$, "
    r"all states of this register lie on one cycle, and each of its sequences has the period $2^n$.",
)
rule.by_lean("FSR.Beyond.least_rotation_de_bruijn")


@rule.by_enumeration("every state", stages=Sizes(quick=[*range(3, 9)], standard=[*range(3, 13)], deep=[*range(3, 17)]))
def one_cycle_of_full_period(stages: int) -> Iterator[Obligation]:
    register = least_rotation(stages)
    yield Obligation(show=is_de_bruijn(register), cycles=cycle_lengths(register))
    # With one cycle, each sequence is a shift of this one.
    period = Cycle.of(register.output(0, 2**stages)).period
    yield Obligation(show=period == 2**stages, period=period)
