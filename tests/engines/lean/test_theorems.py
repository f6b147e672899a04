import os
import re
from pathlib import Path

from fsrcheck.engines.lean.project import Project
from fsrcheck.paths import paper_folder

EVEN = """
def double (n : Nat) : Nat := n + n
/-- Doubles are even. -/
theorem even (n : Nat) : double n % 2 = 0 := by unfold double; omega
"""
FAULTY = """
theorem unfinished : 1 = 2 := sorry
theorem indirect : 2 = 1 := unfinished.symm
axiom wish : 1 = 2
theorem wished : 1 = 2 := wish
theorem compiled : 10 * 10 = 100 := by native_decide
def width : Nat := sorry
structure Cell where
  index : Fin (width + 1)
macro "hidden_fact" name:ident : command => `(theorem $name : 0 < 1 := Nat.one_pos)
hidden_fact generated
"""
UNCHECKED = "set_option debug.skipKernelTC true in\ntheorem unchecked : ∀ b : Bool, b = true := by decide +kernel"


def test_only_a_complete_proof_from_the_standard_axioms_counts(lean, fsrcheck, proved_by, details):
    faults = {
        "unfinished": "rests on a sorry",
        "indirect": "rests on a sorry",
        "cells": "rests on a sorry",
        "wished": "rests on the axiom wish",
        "compiled": "rests on the axiom",
        "absent": "has no theorem absent",
        "double": "has no theorem double",
        "wish": "has no theorem wish",
        "unchecked": "kernel rejects the module Mine.Unchecked",
        "borrowed": "kernel rejects the module Mine.",
    }
    folder = proved_by(
        "even",
        "generated",
        *faults,
        Even=EVEN,
        Faulty=FAULTY,
        Cells="import Mine.Faulty\ntheorem cells (c : List Cell) : c ++ [] = c := List.append_nil c",
        Unchecked=UNCHECKED,
        Borrowed="import Mine.Unchecked\ntheorem borrowed : false = true := unchecked false",
    )
    run = fsrcheck("audit", "--proofs", folder, "--json")
    assert run.code == 1
    assert run.claims["even"]["strength"] == run.claims["generated"]["strength"] == "all-sizes"
    [check] = run.claims["even"]["checks"]
    assert check["source"] == "/-- Doubles are even. -/\ntheorem even (n : Nat) : double n % 2 = 0"
    assert run.json["versions"]["lean"].startswith("4.")
    for name, fault in faults.items():
        assert run.claims[name]["verdict"] == "unknown"
        assert fault in details(run)[name]


def test_no_claim_of_the_known_unchecked_proofs_holds(lean, shared, fsrcheck):
    run = fsrcheck("audit", "--proofs", shared / "tricky/lean-unchecked", "--json")
    assert (run.code, {claim["verdict"] for claim in run.claims.values()}) == (1, {"unknown"})


def test_an_error_is_charged_in_full_to_the_claims_that_import_its_module(lean, fsrcheck, proved_by, details):
    folder = proved_by(
        *("even", "wrong", "later", "lost", "other"),
        Even=EVEN,
        Wrong="import Mine.Even\ntheorem wrong : double 1 = 3 := by\n  simp [double]\ntheorem worse : 1 = 0 := rfl",
        Later="import Mine.Wrong\ntheorem later : True := trivial",
        Lost="import Mine.Nowhere\ntheorem lost : True := trivial",
        Other="def double := 2\ntheorem other : double = 2 := rfl",
    )
    run = fsrcheck("audit", "--proofs", folder, "--json")
    said = details(run)
    assert [id_ for id_, claim in run.claims.items() if claim["verdict"] == "holds"] == ["even", "other"]
    assert said["wrong"] == said["later"]
    assert said["wrong"].startswith(
        "lean/Mine/Wrong.lean, line 2: unsolved goals\n⊢ False\nlean/Mine/Wrong.lean, line 4"
    )
    assert "Mine.Nowhere" in said["lost"]
    assert fsrcheck("audit", "even", "--proofs", folder).code == 0


def test_a_module_that_does_not_finish_costs_only_its_own_claims(lean, fsrcheck, proved_by, details):
    endless = "#eval IO.sleep 1000000\ntheorem endless : True := trivial"
    folder = proved_by("even", "endless", Even=EVEN + "-- beside a slow one", Endless=endless)
    run = fsrcheck("audit", "--proofs", folder, "--json", "--timeout", 12)
    assert (run.code, run.claims["even"]["verdict"]) == (3, "holds")
    assert details(run)["endless"] == "lean/Mine/Endless.lean: stopped after 12 s"


def test_an_edit_is_checked_again_by_the_claims_that_import_it(lean, fsrcheck, proved_by):
    def cached(first):
        modules = {
            "First": first,
            "Second": "/- a /- nested -/ note -/ import\n  Mine.First\ntheorem second : 0 < start := by decide",
            "Third": "theorem third : 2 < 3 := by decide",
        }
        run = fsrcheck("audit", "--proofs", proved_by("second", "third", **modules), "--json")
        return [(claim["verdict"], claim["checks"][0]["cached"]) for claim in run.claims.values()]

    assert cached("def start := 1") == [("holds", False), ("holds", False)]
    assert cached("def start := 1") == [("holds", True), ("holds", True)]
    assert cached("def start := 0") == [("unknown", False), ("holds", True)]


def test_a_damaged_build_is_made_again(lean, fsrcheck, proved_by):
    assert fsrcheck("audit", "--proofs", proved_by("even", Even=EVEN + "-- to be damaged")).code == 0
    for path in Path(os.environ["FSRCHECK_CACHE"]).rglob("Even.olean"):
        path.unlink()
        path.write_text("damaged")
    folder = proved_by("four", Four="import Mine.Even\ntheorem four : double 2 = 4 := rfl")
    assert fsrcheck("audit", "--proofs", folder).code == 0
    assert not (folder / "lean/.lake").exists()


def test_the_papers_definitions_run_as_they_read_and_a_sorry_fails_the_build():
    forbidden = re.compile(rb"\b(sorry|axiom|implemented_by|extern|unsafe|csimp|skipKernelTC|import Lean)\b")
    project = Project.beside(paper_folder())
    assert "FSR.Statement" in project.modules
    assert [name for name in project.modules.values() if forbidden.search(project.files[name])] == []
    assert b"\nwarningAsError = true\n" in project.files["lakefile.toml"]


def test_two_modules_may_each_prove_the_same_equation_of_a_definition(lean, proved_by, fsrcheck):
    unfolding = "import Mine.Double\ntheorem {} (n : Nat) : double n = n + n := by rw [double]; omega"
    modules = {name.title(): unfolding.format(name) for name in ("one", "other")}
    folder = proved_by("one", "other", Double="def double (n : Nat) := 2 * n", **modules)
    run = fsrcheck("audit", "--proofs", folder, "--json")
    assert [claim["verdict"] for claim in run.claims.values()] == ["holds", "holds"]
