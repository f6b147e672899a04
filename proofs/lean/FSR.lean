import FSR.Deciders
import FSR.Lemma02
import FSR.Lemma08.Steps
import FSR.Theorem1
import FSR.Theorem2

/-!
# Deciding irreducibility and indecomposability of feedback shift registers

`import FSR` gives the whole development: Lemmas 2 to 22 of Lin Wang's paper (arXiv:1702.01423) and the two reductions,
for every size. It uses Lean's core library alone.

* `FSR.Statement` defines registers, circuits, both algorithms and the two headline statements. Read it first.
* `FSR.Theorem1` and `FSR.Theorem2` prove those statements, and pin the axioms that the proofs use.
* `FSR.Notions` defines the further words that the lemmas use.
* `FSR.Lemma02` to `FSR.Lemma22` each hold one lemma with its steps.
* `FSR.Figures1` and `FSR.Figures2` build the circuits that the paper's figures draw.
* `FSR.Deciders` decides reducibility and decomposability, so that the definitions can be run beside Python's.
-/
