"""The introduction: a cascade connection generates what the product does."""

from collections.abc import Callable, Iterator, Sequence

from fsrcheck import Claim, Draw, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.circuit.bits import B, to_integer, to_word
from fsrcheck.register.cascade import product
from fsrcheck.register.subfsr import generates_all_of
from fsrcheck.symbolic import equal, unknown_logic, unknown_word

from .models.small_registers import every_product, generates_zero, prefixes, random_factors
from .sizes import SMALL_PRODUCTS

Feedback = Callable[[Sequence[B]], B]

cascade = Claim(
    "intro.cascade",
    r"Let the output of a register $f$ be added to the feedback of a register $g$. The sequences that $g$ then puts "
    r"out are exactly those of the product $f * g$, which is $f$ applied to shifted copies of $g$.",
    where=Place("the product FSR, after Figure 2", "1", 868, 888, "fig:cascade"),
)


def cascade_output(f1: Feedback[B], g1: Feedback[B], x: Sequence[B], y: Sequence[B]) -> list[B]:
    """The first n + m + 1 bits from the machine of Figure 2. Any later window opens another run, so these suffice."""
    output = []
    for _ in range(len(x) + len(y) + 1):
        output.append(y[0])
        x, y = [*x[1:], f1(x)], [*y[1:], g1(y) ^ x[0]]
    return output


def shifted_copies(feedback: Feedback[B], stages: int, word: Sequence[B]) -> list[B]:
    """A characteristic function on each window of the word."""
    return [word[t + stages] ^ feedback(word[t : t + stages]) for t in range(len(word) - stages)]


@cascade.by_smt("every two feedback functions", stages=Sizes(quick=[2, 3, 4], standard=range(2, 9), deep=range(2, 13)))
def cascade_is_product(stages: int) -> Iterator[Obligation]:
    for m in range(1, stages):
        n = stages - m
        f1, g1 = unknown_logic("f1", n), unknown_logic("g1", m)

        output = cascade_output(f1, g1, unknown_word("x", n), unknown_word("y", m))
        (on_output,) = shifted_copies(f1, n, shifted_copies(g1, m, output))
        yield Obligation(show=~on_output)

        window = unknown_word("s", stages + 1)
        inner = shifted_copies(g1, m, window)
        (on_window,) = shifted_copies(f1, n, inner)
        yield Obligation(given=~on_window, show=equal(cascade_output(f1, g1, inner[:n], window[:m]), window))


def feedback_of(register: Register) -> Feedback[int]:
    return lambda word: register.table[to_integer(word)]


def same_sequences(f: Register, g: Register, h: Register) -> Obligation:
    starts = [(to_word(x, f.stages), to_word(y, g.stages)) for x in f.states for y in g.states]
    outputs = {bytes(cascade_output(feedback_of(f), feedback_of(g), x, y)) for x, y in starts}
    return Obligation(show=outputs == prefixes(h, h.stages + 1), f=f, g=g, product=h)


@cascade.by_enumeration("every two registers", stages=SMALL_PRODUCTS)
def machine_agrees_with_product(stages: int) -> Iterator[Obligation]:
    for f, g, h in every_product(stages):
        yield same_sequences(f, g, h)


@cascade.by_hypothesis("random registers", examples=25, stages=Sizes(quick=[5], standard=[6]))
def random_machine_agrees_with_product(draw: Draw, stages: int) -> Obligation:
    f, g = random_factors(draw, stages)
    return same_sequences(f, g, product(f, g))


inner_sequences = Claim(
    "intro.inner-sequences",
    r"If $f$ generates the zero sequence, then $f * g$ generates every sequence of $g$.",
    where=Place("the first reason to decide reducibility", "1", 898, 906),
    errata=[
        Erratum(
            "typo",
            Place("the first reason to decide reducibility", "1", 898),
            printed="The plural subject, the sequences of $g$, takes the verb “is”.",
            repair="Write “are”.",
            effect="Grammar only.",
        )
    ],
)


@inner_sequences.by_enumeration("every two registers", stages=SMALL_PRODUCTS)
def product_keeps_inner_sequences(stages: int) -> Iterator[Obligation]:
    for f, g, h in every_product(stages):
        yield Obligation(given=generates_zero(f), show=generates_all_of(h, g), f=f, g=g)
