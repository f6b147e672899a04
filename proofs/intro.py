"""The introduction: what a register generates, and that a cascade connection generates what the product does."""

from collections.abc import Callable, Iterator, Sequence

from fsrcheck import Claim, Draw, Edit, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.circuit.bits import B, to_integer, to_word
from fsrcheck.register.cascade import product
from fsrcheck.register.subfsr import generates_all_of
from fsrcheck.register.table import all_registers
from fsrcheck.symbolic import equal, unknown_logic, unknown_word

from .models.small_registers import every_product, generates_zero, prefixes, random_factors, registers_up_to
from .sizes import SMALL_PRODUCTS

Feedback = Callable[[Sequence[B]], B]

sequences = Claim(
    "intro.sequences",
    r"A register puts out exactly the sequences on whose windows its characteristic function vanishes, and each of "
    r"them from one initial state.",
    where=Place("the sequences of an FSR, after Figure 1", "1", 814, 825),
    errata=[
        Erratum(
            "typo",
            Place("the abstract, first sentence", "1", 746),
            printed="No space stands before the bracket in “registers(FSRs)”. The same happens throughout the paper.",
            repair="Put a space before each bracket that opens an aside. The revised copy does so in this sentence "
            "only.",
            effect="Typesetting only.",
            severity="copy-edit",
            edits=[Edit("registers(FSRs)", "registers (FSRs)")],
        )
    ],
)
sequences.by_lean("FSR.Introduction.sequences")


@sequences.by_enumeration("every register, on three windows in a row", stages=Sizes(quick=[1, 2, 3]))
def outputs_are_the_zeros(stages: int) -> Iterator[Obligation]:
    length, window = stages + 3, 2 ** (stages + 1) - 1
    for f in all_registers(stages):
        zeros = [word for word in range(2**length) if not any(f.characteristic(word >> t & window) for t in range(3))]
        yield Obligation(show=sorted(to_integer(f.output(state, length)) for state in f.states) == zeros, f=f)


cascade = Claim(
    "intro.cascade",
    r"Let the output of a register $f$ be added to the feedback of a register $g$. The sequences that $g$ then puts "
    r"out are exactly those of the product $f * g$, which is $f$ applied to shifted copies of $g$.",
    where=Place("the product FSR, after Figure 2", "1", 868, 888, "fig:cascade"),
    uses=["intro.sequences"],
    errata=[
        Erratum(
            "typo",
            Place("the caption of Figure 2", "1", 864),
            printed="The caption speaks of the cascade connection of $f$ “in” $g$.",
            repair="Write “into”, as the definition does.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("$f$ in $g$", "$f$ into $g$")],
        )
    ],
)
cascade.by_lean("FSR.Introduction.cascade")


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


def cascade_outputs(f: Register, g: Register) -> set[bytes]:
    starts = [(to_word(x, f.stages), to_word(y, g.stages)) for x in f.states for y in g.states]
    return {bytes(cascade_output(feedback_of(f), feedback_of(g), x, y)) for x, y in starts}


def same_sequences(f: Register, g: Register, h: Register) -> Obligation:
    return Obligation(show=cascade_outputs(f, g) == prefixes(h, h.stages + 1), f=f, g=g, product=h)


@cascade.by_enumeration("every two registers", stages=SMALL_PRODUCTS)
def machine_agrees_with_product(stages: int) -> Iterator[Obligation]:
    for f, g, h in every_product(stages):
        yield same_sequences(f, g, h)


@cascade.by_hypothesis("random registers", examples=25, stages=Sizes(quick=[5], standard=[6]))
def random_machine_agrees_with_product(draw: Draw, stages: int) -> Obligation:
    f, g = random_factors(draw, stages)
    return same_sequences(f, g, product(f, g))


decomposable = Claim(
    "intro.decomposable",
    r"A register equals $f * g$ exactly when its sequences are those of the cascade connection of $f$ into $g$. So the "
    r"introduction, which asks the first of a decomposable register, agrees with the abstract, which asks the second.",
    where=Place("the definition of decomposability", "1", 889, 893),
    uses=["intro.cascade"],
    errata=[
        Erratum(
            "typo",
            Place("the introduction, last sentence", "1", 973),
            printed="The summary is said to be in the last section, but that is Section 6, the appendices.",
            repair="Refer to Section 5.",
            effect="A cross-reference only.",
            severity="copy-edit",
            edits=[Edit("The last section", r"Section \ref{sect:conclusion}")],
        )
    ],
)
decomposable.by_lean("FSR.Introduction.product_iff_same_outputs")


@decomposable.by_enumeration("every two factors, every register with no more stages", stages=Sizes(quick=[2, 3]))
def only_the_product_has_these_sequences(stages: int) -> Iterator[Obligation]:
    # A register with more stages has more sequences than the cascade has states.
    candidates = [(h, prefixes(h, stages + 1)) for h in registers_up_to(stages)]
    for f, g, whole in every_product(stages):
        outputs = cascade_outputs(f, g)
        yield Obligation(show=[h for h, own in candidates if own == outputs] == [whole], f=f, g=g)


inner_sequences = Claim(
    "intro.inner-sequences",
    r"If $f$ generates the zero sequence, then $f * g$ generates every sequence of $g$.",
    where=Place("the first reason to decide reducibility", "1", 898, 899),
    errata=[
        Erratum(
            "typo",
            Place("the paragraph “It is appealing to decide”, third sentence", "1", 898),
            printed="The plural subject “all sequences” has the verb “is”.",
            repair="Write “are”.",
            effect="Grammar only.",
            severity="copy-edit",
            edits=[Edit("is also", "are also")],
        )
    ],
)
inner_sequences.by_lean("FSR.Introduction.inner_sequences")


@inner_sequences.by_enumeration("every two registers", stages=SMALL_PRODUCTS)
def product_keeps_inner_sequences(stages: int) -> Iterator[Obligation]:
    for f, g, h in every_product(stages):
        yield Obligation(given=generates_zero(f), show=generates_all_of(h, g), f=f, g=g)


linear_sequences = Claim(
    "intro.linear-sequences",
    r"If $g$ is an LFSR and $f$ generates the zero sequence, then $f * g$ generates every sequence that satisfies the "
    r"linear recurrence of $g$.",
    where=Place("the first reason to decide reducibility", "1", 903, 906),
    uses=["intro.inner-sequences"],
)
linear_sequences.by_lean("FSR.Introduction.linear_sequences")


@linear_sequences.by_enumeration("every register and every LFSR", stages=Sizes(quick=[2, 3]))
def product_keeps_the_recurrence(stages: int) -> Iterator[Obligation]:
    for polynomial in range(2, 2**stages):
        g = Register.linear(polynomial)
        for f in all_registers(stages - g.stages):
            kept = prefixes(g, stages + 1) <= prefixes(product(f, g), stages + 1)
            yield Obligation(given=generates_zero(f), show=kept, f=f, g=g)
