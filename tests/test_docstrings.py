"""Every public name has an example, and every example in a docstring does what it shows."""

import doctest
import importlib
import inspect
import re
from pathlib import Path

import pytest

import fsrcheck
from fsrcheck import analysis, exhibits, symbolic
from fsrcheck.audit.running import Request, audit

PACKAGE = Path(fsrcheck.__file__).parent
PUBLIC = {name: getattr(module, name) for module in (fsrcheck, analysis, symbolic, exhibits) for name in module.__all__}
MODULES = [
    importlib.import_module(".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts))
    for path in sorted(PACKAGE.rglob("*.py"))
    if re.search(r"^ *>>> ", path.read_text("utf-8"), re.MULTILINE)
]
DOCSTRINGS = [test for module in MODULES for test in doctest.DocTestFinder().find(module) if test.examples]


def source_of(test):
    return "".join(example.source for example in test.examples)


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_an_example_that_uses_it(name):
    examples = doctest.DocTestParser().get_examples(inspect.getdoc(PUBLIC[name]) or "")
    assert any(re.search(rf"\b{name}\b", example.source) for example in examples)


@pytest.mark.parametrize("test", DOCSTRINGS, ids=lambda test: test.name)
def test_the_example(test, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # The example of a public name has to work for a user, who has the public names only.
    is_public = not PUBLIC.keys().isdisjoint(test.name.removeprefix(test.globs["__name__"]).split("."))
    names = dict(PUBLIC) if is_public else PUBLIC | test.globs
    copy = doctest.DocTest(test.examples, names, test.name, test.filename, test.lineno, test.docstring)
    assert doctest.DocTestRunner().run(copy).failed == 0


def test_the_claims_in_the_examples_hold(claims, in_process):
    sources = [source for source in map(source_of, DOCSTRINGS) if "@claim.by_" in source]
    for number, source in enumerate(sources):
        folder = claims(source, module=f"example{number}")
    results = audit(Request((), "quick", proofs=folder), in_process)
    verdicts = {claim["id"]: claim["verdict"] for claim in results["claims"]}
    assert list(verdicts.values()) == ["holds"] * len(sources), verdicts
