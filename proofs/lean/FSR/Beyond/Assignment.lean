import FSR.Beyond.GadgetTest
import FSR.Beyond.Statement
import FSR.Hardness.Reading

/-!
# Reading an assignment from a subFSR

These definitions are compared with Python's. They import no lemma of the paper, so editing one rebuilds nothing here.
-/

namespace FSR.Beyond

open Complexity Circuit Gadget

/-- The state `10…0` of a subFSR, for the circuit with this code. -/
def startState (x : BitString) : BitString := bits (· = 0) (2 * rowLength (decode x).inputs)

/-- The assignment that is read from a code and an output, which are given as a pair. -/
noncomputable def readAssignment (z : BitString) : BitString :=
  labelsAt (decode (firstOf z)).inputs (rowLength (decode (firstOf z)).inputs) (padded (secondOf z)) 0

end FSR.Beyond
