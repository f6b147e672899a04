"""What a baseline is told of a theorem changes with its meaning, and with nothing else."""

import os
from pathlib import Path

import pytest

from fsrcheck.engines.lean.development import Development

BEFORE = """
structure Pair where
  left : Nat
  right : Nat
def unrelated : Option Nat → Nat | none => 0 | some n => n
private def offset : Nat := 0
def total : Option Nat → Nat | none => offset | some n => n
def sum : Nat → Nat | 0 => 0 | n + 1 => sum n + total none
def first : Fin 2 := ⟨0, by decide⟩
theorem fact (p : Pair) : ∃ n : Nat, sum 0 + first.val + p.left = n := ⟨_, rfl⟩
"""
SAME = """
/-- A comment. -/
structure Pair where
  (left right : Nat)
private def offset : Nat :=
  0 -- and another
def total : Option Nat → Nat
  | none => offset
  | some k => k
def first : Fin 2 := ⟨0, by omega⟩
def sum : Nat → Nat | 0 => 0 | k + 1 => sum k + total none
"""
FACT = "theorem fact (q : Pair) : ∃ k : Nat, sum 0 + first.val + q.left = k := by simp"


@pytest.fixture
def meaning(lean, proved_by, tmp_path):
    runs = iter(range(100))

    def of(**modules):
        folder = Path(os.environ["FSRCHECK_CACHE"], "lean")
        workspace = {"folder": str(folder), "run": f"{tmp_path} {next(runs)}", "theorems": [], "seconds": None}
        definitions = Development(proved_by("fact", **modules), workspace).theorem("fact")["definitions"]
        return {name: definition["digest"] for name, definition in definitions.items()}

    return of


def test_comments_layout_moves_names_of_variables_and_proofs_are_no_change(meaning):
    before = meaning(Fact=BEFORE)
    assert before.keys() == {"fact", "Pair", "total", "sum", "first"}
    assert meaning(Fact="import Mine.Words\n" + FACT, Words=SAME) == before


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("offset : Nat := 0", "offset : Nat := 1", "total"),
        ("| 0 => 0 |", "| 0 => 1 |", "sum"),
        ("left : Nat\n  right", "right : Nat\n  left", "Pair"),
        ("∃ n : Nat", "∃ n : Int", "fact"),
    ],
)
def test_a_change_of_meaning_is_charged_to_its_definition(meaning, old, new, changed):
    before, after = meaning(Fact=BEFORE), meaning(Fact=BEFORE.replace(old, new))
    assert [name for name in before if before[name] != after[name]] == [changed]


def test_a_statement_shows_the_private_definitions_that_it_names(lean, proved_by):
    folder = proved_by("fact", Fact="private def limit := 20\ntheorem fact : limit < 99 := by decide")
    workspace = {"folder": str(Path(os.environ["FSRCHECK_CACHE"], "lean")), "run": "", "theorems": [], "seconds": None}
    text = Development(folder, workspace).theorem("fact")["definitions"]["fact"]["text"]
    assert (text.splitlines()[1:], "decide" in text) == (["private def limit := 20"], False)
