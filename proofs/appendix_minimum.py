"""The second appendix: the circuit min computes the minimum, and its size."""

from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING

from fsrcheck import Claim, Identity, Obligation, Place, Sizes
from fsrcheck.circuit.bits import least, less, select, smaller, to_integer, to_word
from fsrcheck.circuit.gates import count_gates
from fsrcheck.reductions.minimum import chain, extend_minimum, minimum
from fsrcheck.symbolic import below, choose, equal, unknown_bit, unknown_integer, unknown_series, unknown_word

from .models.gate_counts import built_minimum_gates, twice_minimum_size
from .sizes import WIDTHS, up_to

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development

LABEL = "fig:max"

integer_order = Claim(
    "preliminaries.integer-order",
    r"Read a word $(a_0, \dots, a_{m-1})$ as the integer $\sum_j 2^j a_j$. The pseudocode is run here with a scan "
    r"in which the highest differing bit decides. The comparison and the minimum of words that it gives are those of "
    r"these integers.",
    where=Place("the order on vectors", "2.1", 1004, 1011),
)
integer_order.by_lean(
    "FSR.WordOrder.window_eq_sum",
    "FSR.WordOrder.less_iff",
    "FSR.WordOrder.window_smaller",
    "FSR.WordOrder.least_of_list",
)


@integer_order.by_smt("every pair of words", width=Sizes(quick=WIDTHS.of("quick"), standard=WIDTHS.of("deep")))
def against_bit_vectors(width: int) -> Iterator[Obligation]:
    x, y = unknown_word("x", width), unknown_word("y", width)
    yield Obligation(show=less(x, y) == below(x, y))
    yield Obligation(show=equal(least([x, y]), select(below(y, x), y, x)))
    # Longer lists are folded from the left.
    z = unknown_word("z", width)
    yield Obligation(show=equal(least([x, y, z]), smaller(least([x, y]), z)))


@integer_order.by_enumeration("every list of up to four words", width=Sizes(quick=[1, 2], standard=[1, 2, 3]))
def against_integers(width: int) -> Iterator[Obligation]:
    for a, b in product(range(2**width), repeat=2):
        yield Obligation(show=less(to_word(a, width), to_word(b, width)) & 1 == (a < b), a=a, b=b)
    for length in range(1, 5):
        for values in product(range(2**width), repeat=length):
            found = to_integer(least([to_word(value, width) for value in values]))
            yield Obligation(show=found == min(values), values=values, found=found)


@integer_order.against_lean("Lean's and Python's scans agree on every pair of words of up to 4 bits")
def same_scan(lean: "Development") -> Iterator[Obligation]:
    widths = range(1, 5)
    tables = lean.evaluate(
        [f"scans {width}" for width in widths],
        preamble="""
open FSR WordOrder
def scans (n : Nat) : List (List Nat) := (List.range (2 ^ n)).flatMap fun a => (List.range (2 ^ n)).map fun b =>
  [(less a.testBit b.testBit n).toNat, window (smaller n a.testBit b.testBit) 0 n]
""",
        imports=["FSR.WordOrder"],
    )
    for width, table in zip(widths, tables, strict=True):
        words = [to_word(value, width) for value in range(2**width)]
        for (x, y), theirs in zip(product(words, repeat=2), table, strict=True):
            yield Obligation(show=theirs == [less(x, y) & 1, to_integer(smaller(x, y))], x=x, y=y)


formula = Claim(
    "appendix.min.formula",
    r"The minimum of two bits is their AND. For integers $x$ and $y$ of $m \ge 2$ bits, with top bits $a$ and $b$, let "
    r"$z$ be the minimum of their lower bits, followed by $a$. Then $\min(x, y)$ is, bit by bit, "
    r"$(a \oplus b \oplus 1) z \oplus (a \oplus b)(a \oplus 1) x \oplus (a \oplus b)(b \oplus 1) y$.",
    where=Place("second appendix, the recurrence", "6.2", 2978, 2995, LABEL),
)
formula.by_lean("FSR.appendix_min_formula", "FSR.Build.testBit_min_window")


@formula.by_enumeration("every pair of integers", width=Sizes(quick=[1, 2, 3], standard=[1, 2, 3, 4]))
def formula_on_integers(width: int) -> Iterator[Obligation]:
    top = 2 ** (width - 1)
    for x, y in product(range(2**width), repeat=2):
        (a, x_rest), (b, y_rest) = divmod(x, top), divmod(y, top)
        z = min(x_rest, y_rest) + a * top
        found = x & y if width == 1 else (a ^ b ^ 1) * z ^ ((a ^ b) & (a ^ 1)) * x ^ ((a ^ b) & (b ^ 1)) * y
        yield Obligation(show=found == min(x, y), x=x, y=y, found=found)


recurrence = Claim(
    "appendix.min",
    r"Let $\min_1$ be AND. For $m \ge 2$, if the top bits of two words differ, let $\min_m$ return the word that has "
    r"$0$ there; otherwise $\min_{m-1}$ of the lower bits, followed by the common top bit. Then $\min_m$, as drawn in "
    r"Figure 10, computes the minimum of two $m$-bit integers.",
    where=Place("second appendix, Figure 10", "6.2", 2996, 3009, LABEL),
    uses=["appendix.min.formula"],
)
recurrence.by_lean("FSR.Build.minimum_bits", "FSR.Build.minimum_yields")


@recurrence.by_smt("every width, by induction", strength="all-sizes")
def by_induction() -> Iterator[Obligation]:
    x_top, y_top = unknown_bit("top bit of x"), unknown_bit("top bit of y")
    x_wins = choose(x_top, 1, 0) <= choose(y_top, 1, 0)
    yield Obligation(show=equal(minimum([x_top], [y_top]), select(x_wins, [x_top], [y_top])))

    # Below their top bits, whose weight is 2^(m−1), the words are any two smaller integers.
    weight, x_rest, y_rest = map(unknown_integer, ("weight", "rest of x", "rest of y"))
    in_range = (x_rest >= 0) & (x_rest < weight) & (y_rest >= 0) & (y_rest < weight)
    x, y = x_rest + choose(x_top, weight, 0), y_rest + choose(y_top, weight, 0)
    # The recurrence treats all lower positions alike, so one position j stands for each of them.
    x_j, y_j = unknown_bit("bit j of x"), unknown_bit("bit j of y")
    hypothesis = select(x_rest <= y_rest, [x_j], [y_j])
    result = extend_minimum([x_j, x_top], [y_j, y_top], hypothesis)
    yield Obligation(given=in_range, show=equal(result, select(x <= y, [x_j, x_top], [y_j, y_top])))


@recurrence.by_smt("the whole circuit, on every pair of words", width=WIDTHS)
def at_real_widths(width: int) -> Obligation:
    x, y = unknown_word("x", width), unknown_word("y", width)
    return Obligation(show=equal(minimum(x, y), select(below(y, x), y, x)))


def built_size(width: int) -> int:
    return 2 * width + built_minimum_gates(width)


size = Claim(
    "appendix.min.size",
    r"With its $2m$ sources, the circuit $\min_m$ has $(13m^2 + 37m - 44)/2$ vertices.",
    where=Place("second appendix, last sentence", "6.2", 3018, 3018, LABEL),
    uses=["appendix.min.size-recurrence", "appendix.min.closed-form"],
)
size.by_lean("FSR.appendix_min_size", "FSR.Build.two_mul_minimumGates")
# Figure 4 is the first to use the circuit.
size.proved_at(Place("the second appendix", "6.2", 2977, 3018, LABEL), narrative=[(2977, 2977)], cited_at=1551)


@size.by_enumeration("the circuit as built", width=WIDTHS)
def size_as_built(width: int) -> Obligation:
    return Obligation(show=2 * built_size(width) == twice_minimum_size(width), built=built_size(width))


size_recurrence = Claim(
    "appendix.min.size-recurrence",
    r"Multiplying a word of $m$ bits by one bit takes $m$ gates. So for $m \ge 2$, "
    r"$\mathrm{SIZE}(\min_m) = 12 + 13m + \mathrm{SIZE}(\min_{m-1})$.",
    where=Place("second appendix, last paragraph", "6.2", 3010, 3016, LABEL),
)
size_recurrence.by_lean("FSR.appendix_min_product", "FSR.appendix_min_size_recurrence")


@size_recurrence.by_enumeration(
    "the circuits as built", width=Sizes(quick=[2, 3, 4, 6, 12], standard=[2, 3, 4, 6, 12, 18, 36, 54, 108])
)
def each_level_as_built(width: int) -> Obligation:
    added = built_size(width) - built_size(width - 1)
    multiplying = count_gates(1 + width, lambda wires: [wires[0] & bit for bit in wires[1:]])
    return Obligation(show=multiplying == width and added == 12 + 13 * width, multiplying=multiplying, added=added)


closed_form = Claim(
    "appendix.min.closed-form",
    r"If $s_1 = 3$ and $s_m = 12 + 13m + s_{m-1}$ for $m \ge 2$, then $s_m = (13m^2 + 37m - 44)/2$ for all $m \ge 1$.",
    where=Place("second appendix, last sentence", "6.2", 3017, 3018, LABEL),
)
closed_form.by_lean("FSR.appendix_min_closed_form")


@closed_form.by_smt("every m, by induction", strength="all-sizes")
def closed_form_by_induction() -> Iterator[Obligation]:
    s, m = unknown_series("s"), unknown_integer("m")
    yield Obligation(given=s(1) == 3, show=2 * s(1) == twice_minimum_size(1))
    hypothesis = 2 * s(m - 1) == twice_minimum_size(m - 1)
    step = s(m) == 12 + 13 * m + s(m - 1)
    yield Obligation(given=(m >= 2) & hypothesis & step, show=2 * s(m) == twice_minimum_size(m))


@closed_form.by_sympy("every m, by summation", strength="all-sizes")
def closed_form_by_summation() -> Obligation:
    import sympy

    m, level = sympy.symbols("m level", integer=True, positive=True)
    return Obligation(show=Identity(3 + sympy.summation(12 + 13 * level, (level, 2, m)), twice_minimum_size(m) / 2))


column = Claim(
    "appendix.min.column",
    r"A column of boxes $\min$, each fed by the box before it and by the next word of a list, returns the least word "
    r"of the list. This is how the figures find the minimum of a cycle.",
    where=Place("the boxes min in Figures 4 and 5", "3", 1547, 1571, "fig:subcircuitCMP"),
    uses=["appendix.min"],
)
column.by_lean("FSR.appendix_min_column")


@column.by_smt("every list of up to 6ℓ words of 2 bits", whole=False, ell=up_to(3))
def column_of_gates(ell: int) -> Iterator[Obligation]:
    for length in range(1, 6 * ell + 1):
        words = [unknown_word(f"u{index}", 2) for index in range(length)]
        yield Obligation(show=equal(chain(minimum, words), least(words)), length=length)


@column.by_smt(
    "the lists that the two algorithms compare",
    relying_on=["appendix.min", "preliminaries.integer-order"],
    ell=up_to(3, standard=9),
)
def column_with_min_replaced(ell: int) -> Iterator[Obligation]:
    for length, width in ((6 * ell, 4 * ell), (3 * ell, 2 * ell)):
        words = [unknown_word(f"u{index}", width) for index in range(length)]
        yield Obligation(show=equal(chain(smaller, words), least(words)), length=length)
