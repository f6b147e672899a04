"""The proof of Lemma 9: the range of ℓ, the cost of each operation and box, and their sum."""

from collections.abc import Iterator

from fsrcheck import Circuit, Claim, Edit, Erratum, Identity, Obligation, Place
from fsrcheck.circuit.bits import conjugate, equal, every_word
from fsrcheck.circuit.gates import count_gates
from fsrcheck.reductions import algorithm1, figures1
from fsrcheck.reductions.lfsr import ell_for, orbit, p2
from fsrcheck.symbolic import unknown_integer

from .lemma_09 import LABEL, small_circuits
from .models import gate_counts
from .models.circuits import input_counts
from .sizes import up_to

ell_range = Claim(
    "lemma-9.ell",
    r"If $\ell$ is the least power of $3$ with $2\ell \ge r$, where $r \ge 1$, then $r \le 2\ell \le 3r - 1$. A "
    r"circuit with $r$ inputs has at least $r$ vertices.",
    where=Place("proof of Lemma 9, second paragraph", "3", 1616, 1616, LABEL),
    uses=["algorithm-1.stages"],
)
ell_range.by_lean("FSR.lemma_9_ell")


@ell_range.by_smt("every r", strength="all-sizes")
def previous_power_is_too_small() -> Iterator[Obligation]:
    ell, previous, inputs = map(unknown_integer, ("ell", "previous power", "r"))
    is_least = (ell == 1) | ((ell == 3 * previous) & (2 * previous < inputs))
    yield Obligation(given=(inputs >= 1) & (2 * ell >= inputs) & is_least, show=2 * ell <= 3 * inputs - 1)
    gates = unknown_integer("gates")
    yield Obligation(given=gates >= 0, show=inputs <= inputs + gates)


@ell_range.by_enumeration("every r, with ℓ as the reductions compute it", ell=up_to(27, standard=243))
def computed_ell_is_in_range(ell: int) -> Iterator[Obligation]:
    for inputs in input_counts(ell):
        yield Obligation(show=inputs <= 2 * ell_for(inputs) <= 3 * inputs - 1, inputs=inputs, chosen=ell_for(inputs))
        yield Obligation(show=inputs <= Circuit(inputs).size, inputs=inputs)


operations = Claim(
    "lemma-9.operations",
    r"On words of $4\ell$ bits, conjugation takes $1$ gate, a step of $p_2$ takes $5$, and a test for equality takes "
    r"at most $24\ell$.",
    where=Place("proof of Lemma 9, first paragraph", "3", 1602, 1611, LABEL),
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 9, second sentence", "3", 1604, 1605, LABEL),
            printed="The two vectors that are compared are introduced as one “input”.",
            repair="Write “inputs”.",
            effect="Grammar only.",
            severity="copy-edit",
            edits=[Edit("the input", "the inputs")],
        )
    ],
)
operations.by_lean(
    "FSR.lemma_9_operations", "FSR.Build.conjugated_yields", "FSR.Build.equal_yields", "FSR.Build.walk_yields"
)


@operations.by_enumeration("the circuits as built", ell=up_to(9, standard=27, deep=81))
def cost_of_each_operation(ell: int) -> Iterator[Obligation]:
    width = 4 * ell
    flip = count_gates(width, conjugate)
    step = count_gates(width, lambda state: orbit(p2(ell), state, 1))
    comparison = count_gates(2 * width, lambda wires: equal(wires[:width], wires[width:]))
    yield Obligation(show=flip == 1, conjugation=flip)
    yield Obligation(show=step == 5, step=step)
    yield Obligation(show=comparison == gate_counts.equality_gates(width) <= 24 * ell, comparison=comparison)


minimum_size = Claim(
    "lemma-9.min-size",
    r"The circuit $\min$ on two words of $4\ell$ bits has $104\ell^2 + 66\ell - 22$ gates.",
    where=Place("proof of Lemma 9, first paragraph", "3", 1612, 1615, LABEL),
    uses=["appendix.min.size"],
)
minimum_size.by_lean("FSR.lemma_9_min_size", "FSR.Build.minimumGates_even")


@minimum_size.by_sympy("the appendix's size without the 8ℓ sources", strength="all-sizes", whole=False)
def from_the_appendix() -> Iterator[Obligation]:
    import sympy

    ell = sympy.Symbol("ell")
    printed = 104 * ell**2 + 66 * ell - 22
    yield Obligation(show=Identity(gate_counts.twice_minimum_size(4 * ell) / 2 - 8 * ell, printed))
    yield Obligation(show=Identity(gate_counts.minimum_gates(2 * ell), printed))


@minimum_size.by_enumeration("the circuit as built", ell=up_to(9, standard=27, deep=81))
def as_built(ell: int) -> Obligation:
    built = gate_counts.built_minimum_gates(4 * ell)
    return Obligation(show=built == 104 * ell**2 + 66 * ell - 22, built=built)


boxes = Claim(
    "lemma-9.boxes",
    r"CP has $39\ell + 1$ gates, CMP has $624\ell^3 + 292\ell^2 - 120\ell + 25$, and MQ has "
    r"$3744\ell^4 + 2376\ell^3 - 428\ell^2 + 75\ell + 24$. PS has $60\ell - 1$ besides its $6\ell$ copies of $f_0$, "
    r"and $13$ gates join the boxes of $f_3$.",
    where=Place("proof of Lemma 9, the gates of the figures", "3", 1620, 1620, LABEL),
    uses=["lemma-9.operations", "lemma-9.min-size"],
)
boxes.by_lean(
    "FSR.Figures1.cpBox_yields",
    "FSR.Figures1.cmpBox_yields",
    "FSR.Figures1.mqBox_yields",
    "FSR.Figures1.psBox_yields",
    "FSR.Figures1.wiring_yields",
)


@boxes.by_sympy("the closed forms from the parts of each figure", strength="all-sizes", whole=False)
def closed_forms() -> Iterator[Obligation]:
    import sympy

    ell, f0_cost = sympy.symbols("ell f0_cost")
    yield Obligation(show=Identity(gate_counts.cp_gates(ell), 39 * ell + 1))
    yield Obligation(show=Identity(gate_counts.cmp_gates(ell), 624 * ell**3 + 292 * ell**2 - 120 * ell + 25))
    yield Obligation(
        show=Identity(gate_counts.mq_gates(ell), 3744 * ell**4 + 2376 * ell**3 - 428 * ell**2 + 75 * ell + 24)
    )
    yield Obligation(show=Identity(gate_counts.ps_gates(ell, f0_cost), 6 * ell * f0_cost + 60 * ell - 1))


@boxes.by_enumeration("the circuits as built", ell=up_to(1, standard=3))
def boxes_as_built(ell: int) -> Iterator[Obligation]:
    f0 = gate_counts.Placeholder(2 * ell)
    for box, built, counted in [
        ("CP", count_gates(4 * ell, figures1.cp_box), gate_counts.cp_gates(ell)),
        ("CMP", count_gates(4 * ell, figures1.cmp_box), gate_counts.cmp_gates(ell)),
        ("MQ", count_gates(4 * ell, figures1.mq_box), gate_counts.mq_gates(ell)),
        ("PS", count_gates(4 * ell, lambda state: figures1.ps_box(f0, state)), gate_counts.ps_gates(ell, 0)),
        ("f3", count_gates(1, lambda x: figures1.wiring((x[0], x[0], x[0], x[0]), (x[0], x[0], x[0], x[0]))), 13),
    ]:
        yield Obligation(show=built == counted, box=box, built=built, counted=counted)
    yield Obligation(show=f0.copies == 6 * ell, box="PS", copies=f0.copies)


feedback = Claim(
    "lemma-9.feedback",
    r"The circuit $f_3$ has $4\ell - 1$ sources, $3$ gates for the constants, $13$ between its boxes, and the gates of "
    r"two boxes MQ and two boxes PS. The feedback logic is $f_1 = x_0 \oplus x_{2\ell} \oplus "
    r"f_3(x_1, \dots, x_{4\ell - 1})$, and $\mathrm{SIZE}(f_1) = 11 + \mathrm{SIZE}(f_3)$.",
    where=Place("proof of Lemma 9, the feedback logic", "3", 1617, 1622, LABEL),
    uses=["lemma-9.boxes", "algorithm-1.figures"],
)
feedback.by_lean("FSR.lemma_9_f3_size", "FSR.lemma_9_feedback")


@feedback.by_enumeration("every state, for a small circuit with ℓ = 1", strength="sampled")
def feedback_adds_eleven_vertices() -> Iterator[Obligation]:
    f0, x = small_circuits()[-1], every_word(4)
    f1, f3 = figures1.circuit(f0), Circuit.build(3, lambda shared: figures1.exchange(f0, shared))
    counted = 3 + 3 + 13 + 2 * gate_counts.mq_gates(1) + 2 * gate_counts.ps_gates(1, f0.gate_count)
    yield Obligation(show=f3.size == counted and f1.size == 11 + f3.size, f1=f1.size, f3=f3.size, counted=counted)
    differing = f1(x) ^ x[0] ^ x[2] ^ algorithm1.exchange(f0, x[1:])
    yield Obligation(show=differing % 2**16 == 0, f0=f0)


total = Claim(
    "lemma-9.sum",
    r"Charge $3744\ell^4 + 2376\ell^3 - 428\ell^2 + 75\ell + 24$ for a box MQ and $6\ell S + 60\ell - 1$ for a box PS. "
    r"Then $11$, the $4\ell - 1$ sources of $f_3$, its $13$ gates and two of each box add up to "
    r"$12\ell S + 7488\ell^4 + 4752\ell^3 - 856\ell^2 + 274\ell + 69$.",
    where=Place("proof of Lemma 9, the displayed polynomial", "3", 1623, 1623, LABEL),
    uses=["lemma-9.boxes"],
)
total.by_lean("FSR.lemma_9_sum")


@total.by_sympy("every ℓ and S", strength="all-sizes")
def sum_of_the_parts() -> Obligation:
    import sympy

    ell, size = sympy.symbols("ell S")
    f3 = (4 * ell - 1) + 13 + 2 * gate_counts.mq_gates(ell) + 2 * gate_counts.ps_gates(ell, size)
    # The 11 are the source x0 and two XORs.
    return Obligation(show=Identity(11 + f3, gate_counts.lemma_9_polynomial(ell, size)))
