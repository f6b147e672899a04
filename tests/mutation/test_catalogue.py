import pytest

from fsrcheck.cache.sources import Sources
from fsrcheck.claims.loading import load, source_files
from fsrcheck.errors import UsageError
from fsrcheck.mutation.catalogue import read_catalogue
from fsrcheck.paths import PACKAGE, paper_folder

GROUPS = {"algorithm-1", "algorithm-2", "min", "f2", "rho", "lambda", "polynomials", "deciders"}
BEYOND = {"linear", "two-circuits", "cube", "de-bruijn", "gadget", "certificate", "reading", "quadratic", "selection"}


def test_every_patch_of_the_paper_still_applies():
    mutants = read_catalogue(load()).mutants
    assert len(mutants) >= 60
    assert {mutant.name.split(".")[0] for mutant in mutants} == GROUPS | BEYOND


def test_algorithm_1_is_changed_in_pseudocode_and_figures_alike():
    for mutant in read_catalogue(load()).select(["algorithm-1", "f2"]):
        assert len({file for file, _, _ in mutant.edits}) == 2, mutant.name


def test_an_audit_does_not_load_the_catalogue():
    assert [path for path in source_files(paper_folder()) if path.parent.name == "mutants"] == []


def test_imports_are_followed_through_models():
    reached = Sources(paper_folder()).named_closure([paper_folder() / "lemma_14.py"])
    assert PACKAGE / "reductions" / "lfsr.py" in reached
    assert paper_folder() / "models" / "representatives.py" in reached
    assert paper_folder() / "models" / "differences.py" not in reached


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"edits": [["gate.py", "a ^ b", "a"]]}, "does not apply.* 0 times"),
        ({"edits": [["gate.py", "return", "yield"]]}, "does not apply.* 2 times"),
        ({"edits": [["gone.py", "a", "b"]]}, "cannot read"),
        ({"edits": [["../gate.py", "a", "b"]]}, "inside the folder"),
        ({"edits": []}, "no edits"),
        ({"new": "a & b"}, "changes nothing"),
        ({"new": "a &"}, "invalid"),
        ({"new": "a", "harmless": True}, "unknown field"),
        ({"new": "a", "same_function": "gate", "harmless_because": "x"}, "not both"),
    ],
)
def test_a_bad_mutant_is_an_error_that_names_its_file(project, fields, cause):
    with pytest.raises(UsageError, match=f"all.toml: .*{cause}"):
        read_catalogue(load(project(bad=fields)))


def test_an_unknown_name_is_bad_usage(fsrcheck):
    assert fsrcheck("mutate", "min.base-ro").refused("no mutant", "min.base-or")
