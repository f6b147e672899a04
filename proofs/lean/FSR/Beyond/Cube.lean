import FSR.Complexity.Library

/-!
# Cube labelling

Each edge of a cube is to carry a bit, and each vertex constrains its edges. This problem stands between the tableau of
a machine and the subFSRs of a register.
-/

namespace FSR.Beyond

open Complexity

/-- An instance. Vertices, and the labels around a vertex, are strings of `dimension` bits. -/
structure Cube where
  dimension : Nat
  /-- Whether the vertex may have these labels on its edges, one for each direction. -/
  allows : (vertex labels : BitString) → Prop

namespace Cube

/-- Every vertex allows its labels, and the two ends of each edge give it the same one. -/
def IsSolution (cube : Cube) (labels : BitString → BitString) : Prop :=
  ∀ v, v.length = cube.dimension → (labels v).length = cube.dimension ∧ cube.allows v (labels v) ∧
    ∀ i < cube.dimension, (labels v)[i]? = (labels (v.modify i (!·)))[i]?

/-- Some labelling is a solution. -/
def Solvable (cube : Cube) : Prop := ∃ labels, cube.IsSolution labels

/-- A family of instances whose dimension and constraints take polynomial time. -/
structure IsUniform {α : Type} [Code α] (cube : α → Cube) : Prop where
  positive : ∀ a, 1 ≤ (cube a).dimension
  dimension : Feasible fun a => (cube a).dimension
  allows : Testable fun p : α × BitString × BitString => (cube p.1).allows p.2.1 p.2.2

end Cube

end FSR.Beyond
