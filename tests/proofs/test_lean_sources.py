"""What a reader of proofs/lean/ can count on. None of this needs Lean."""

import re

from fsrcheck.claims.loading import load
from fsrcheck.engines.lean.project import Project
from fsrcheck.paths import paper_folder

PROJECT = Project.beside(paper_folder())


def test_the_root_module_imports_every_other():
    assert PROJECT.closure(["FSR"]) == set(PROJECT.modules)


def test_every_theorem_that_is_numbered_or_named_by_a_claim_has_a_docstring():
    theorems = {name for claim in load().claims.values() for check in claim.checks for name in check.theorems}
    named = {name.split(".")[-1] for name in theorems}
    sources = "".join(PROJECT.files[file].decode() for file in PROJECT.modules.values())
    documented = {name: bool(end) for end, name in re.findall(r"(-/\n)?^theorem (?:\w+\.)*(\w+)", sources, re.M)}
    expected = named | {name for name in documented if re.match(r"(lemma|theorem)_\d", name)}
    assert [name for name in expected if not documented[name]] == []
