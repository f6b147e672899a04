"""The Conclusion: what it draws from the two theorems and their algorithms."""

from collections.abc import Iterator

from fsrcheck import Circuit, Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import truth_table
from fsrcheck.reductions import algorithm1, algorithm2

from .models.circuits import input_counts
from .sizes import up_to

intractable = Claim(
    "conclusion.intractable",
    r"If $\mathrm{P} \ne \mathrm{NP}$, then neither irreducibility nor indecomposability can be decided in polynomial "
    r"time.",
    where=Place("the Conclusion, first paragraph", "5", 2857, 2860),
    uses=["theorem-1", "theorem-2"],
    errata=[
        Erratum(
            "typo",
            Place("the Conclusion, first paragraph, last sentence", "5", 2857, 2860),
            printed=r"If $\mathbf{P} \ne \mathbf{NP}$, it is said to be “intractable to find” an algorithm in "
            "polynomial time for either problem.",
            repair="Say that no such algorithm exists: the two problems are intractable, not the search for one.",
            effect="Wording only. The theorems give the stronger statement.",
            severity="copy-edit",
            edits=[Edit("it is intractable to find a", "there is no")],
        ),
    ],
)
intractable.by_derivation()
intractable.by_lean("FSR.Conclusion.intractable", scope="on Turing machines")

constructions = Claim(
    "conclusion.constructions",
    r"From a satisfiable circuit, Algorithm 1 makes an irreducible register and Algorithm 2 an indecomposable one. "
    r"There is such a circuit for any number of inputs: the one with no gate, whose output is its first input.",
    where=Place("the Conclusion, the algorithms as constructions", "5", 2866, 2869),
    uses=["lemma-14", "lemma-22"],
    errata=[
        Erratum(
            "typo",
            Place("the Conclusion, second paragraph, first sentence", "5", 2862),
            printed="The phrase “of theoretical interests” has a stray plural.",
            repair="Write “interest”.",
            effect="Grammar only.",
            severity="copy-edit",
            edits=[Edit("interests", "interest")],
        ),
    ],
)
constructions.by_lean("FSR.Conclusion.constructions", "FSR.Conclusion.first_input_satisfiable")


@constructions.by_enumeration("every satisfiable f0", ell=up_to(1))
def satisfiable_circuits_give_both_registers(ell: int) -> Iterator[Obligation]:
    for inputs in input_counts(ell):
        first_input = Circuit.build(inputs, lambda word: word[0])
        yield Obligation(show=first_input.size == inputs and any(truth_table(inputs, first_input)), inputs=inputs)
        words = range(2**inputs)
        for table in range(1, 2 ** len(words)):
            solutions = [word for word in words if table >> word & 1]
            f0 = Circuit.accepting(inputs, solutions)
            subfsrs, factors = algorithm1.register(f0).subfsrs(), algorithm2.register(f0).factors()
            yield Obligation(show=not subfsrs and not factors, inputs=inputs, solutions=solutions)
