"""Lemma 1: circuit satisfiability is NP-complete. The paper cites it, and it is assumed here."""

from fsrcheck import Claim, Erratum, Place

lemma = Claim(
    "lemma-1",
    "Deciding whether a circuit of AND, OR and NOT gates has an input that makes it output 1 is NP-complete.",
    where=Place("Lemma 1", "2.2", 1015, 1069, "lemma:CKT-SAT-NP-C"),
    expect="assumed",
    errata=[
        Erratum(
            "typo",
            Place("the definition of a Boolean circuit", "2.2", 1021),
            printed=r"The symbol given for OR is $\neg$, the same as for NOT.",
            repair=r"Write $\vee$, as the rest of the paper does.",
            effect="Notation only.",
        )
    ],
)
