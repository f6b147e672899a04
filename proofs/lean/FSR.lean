import FSR.Algorithms.Patterns
import FSR.Algorithms.Shape
import FSR.AppendixMinimum
import FSR.Beyond.DeBruijn
import FSR.Beyond.Exponential
import FSR.Beyond.Linear
import FSR.Beyond.Quadratic
import FSR.Beyond.SubFSRSearch
import FSR.Beyond.UniqueSat
import FSR.Circuits.Pseudocode1
import FSR.Circuits.Pseudocode2
import FSR.Complexity.Sanity
import FSR.Conclusion
import FSR.Deciders
import FSR.Introduction.Linear
import FSR.Theorem1
import FSR.Theorem2
import FSR.WordOrder

/-!
# Deciding irreducibility and indecomposability of feedback shift registers

`import FSR` gives the whole development: Lemmas 1 to 22 and Theorems 1 and 2 of Lin Wang's paper (arXiv:1702.01423),
for every size and with no assumption. It uses Lean's core library alone.

## What is stated

The theorems depend on the definitions in these three files only. Read them first.

* `Statement` defines registers, circuits and both algorithms, and says what it means for them to be correct.
* `Complexity/Definitions` defines Turing machines, P, NP and NP-hardness.
* `Hardness/Statement` writes circuits as strings, and defines the three decision problems.

`Theorem1` and `Theorem2` prove the theorems, and pin the axioms that the proofs use.

## The paper, in its order

* `Notions` defines the further words that the lemmas use.
* `Introduction/` has the statements of Section 1, and `WordOrder` and `Preliminaries` those of Section 2.
* `Lemma01` to `Lemma22` each hold one lemma. A folder of the same name has the steps of a long proof.
* `Algorithms/` has what the text remarks about the two algorithms.
* `Figures1` and `Figures2` build the circuits that the figures draw.
* `Conclusion` has the statements of Section 5, and `AppendixMinimum` those of the second appendix.

## Beyond the paper

`Beyond/Statement` states the results that the paper does not have, and names the module that proves each.

## What the proofs draw on

* `Basics/` has general facts on words, runs, cycles and recurrences. `Counting` and `OrderOfTwo` serve several lemmas.
* `Circuits/` builds circuits, and proves what each box computes and how many gates it has.
* `Complexity/` has the closure rules of polynomial time, and tests of its definitions. It knows nothing of circuits.
* `CookLevin/` proves that circuit satisfiability is NP-complete.
* `Hardness/` proves that both algorithms run in polynomial time, and that hardness survives a change of code.
* `Deciders` decides reducibility and decomposability, so that the definitions can be run beside Python's.
-/
