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
    undocumented = [
        (module, name)
        for module, file in PROJECT.modules.items()
        for comment, name in re.findall(r"(-/\n)?^theorem ([\w.]+)", PROJECT.files[file].decode(), re.M)
        if not comment
    ]
    named = {(module, full) for full in theorems for module in PROJECT.declaring(full)}
    assert [
        name
        for module, name in undocumented
        if re.match(r"(lemma|theorem)_\d", name)
        or any(at == module and full.endswith(f".{name}") for at, full in named)
    ] == []
