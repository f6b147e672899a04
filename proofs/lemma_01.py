"""Lemma 1: circuit satisfiability is NP-complete. The paper cites it.

Lean proves it from Turing machines. Without Lean it is assumed.
"""

from fsrcheck import Claim, Edit, Erratum, Place

lemma = Claim(
    "lemma-1",
    "Deciding whether a circuit of AND, OR and NOT gates has an input that makes it output 1 is NP-complete.",
    where=Place("Lemma 1", "2.2", 1015, 1069, "lemma:CKT-SAT-NP-C"),
    expect="assumed",
    errata=[
        Erratum(
            "typo",
            Place("the definition of a Boolean circuit, the list of gates", "2.2", 1021),
            printed=r"The symbol given for OR is $\neg$, the same as for NOT.",
            repair=r"Write $\vee$, as the rest of the paper does.",
            effect="Notation only.",
            severity="copy-edit",
            edits=[Edit(r"OR($\myNOT$)", r"OR($\myOR$)")],
        ),
        Erratum(
            "typo",
            Place("the definition of a Boolean circuit, after the first sentence", "2.2", 1019, 1025),
            printed="Three semicolons are each followed by the capital of a new sentence.",
            repair="Put full stops in place of the semicolons.",
            effect="It is a matter of punctuation only.",
            severity="copy-edit",
            edits=[Edit("circuit;", "circuit."), Edit("$1$;", "$1$."), Edit("into it;", "into it.")],
        ),
        Erratum(
            "typo",
            Place("the second sentence after Lemma 1", "2.2", 1053),
            printed="The article before “NP-complete” is “a”.",
            repair="Write “an”.",
            effect="It is a matter of wording only.",
            severity="copy-edit",
            edits=[Edit(r"if a \NP-complete", r"if an \NP-complete")],
        ),
    ],
)
lemma.by_lean("FSR.lemma_1")
lemma.by_lean(
    "Complexity.p_subset_np",
    "Complexity.exists_not_inP",
    "Complexity.empty_not_npHard",
    scope="the definitions: P lies in NP, some language is not in P, and the empty language is not NP-hard",
    whole=False,
)
lemma.by_lean(
    "FSR.Circuit.size_le_length",
    "FSR.Circuit.length_le_size",
    scope="the code: a circuit, written in unary, has between SIZE and 8·SIZE² bits",
    whole=False,
)
