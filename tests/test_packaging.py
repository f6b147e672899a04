import ast
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).resolve().parent.parent
OWN = {"fsrcheck", "proofs", *(path.stem for path in ROOT.glob("tests/benchmarks/*.py"))}


def distribution(requirement):
    """The name at the start of a requirement, in its normal form."""
    return re.sub(r"[-_.]+", "-", re.match(r"[\w.-]+", requirement)[0]).lower()


def imported_libraries(folder):
    names = set()
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                names.add(node.module)
    return {name.partition(".")[0] for name in names} - sys.stdlib_module_names - OWN


@pytest.mark.parametrize(
    ("folder", "extras"), [("fsrcheck", ["cluster", "lean", "recheck"]), ("proofs", []), ("tests", ["dev"])]
)
def test_every_imported_library_is_declared(folder, extras):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    optional = [requirement for extra in extras for requirement in project["optional-dependencies"][extra]]
    declared = set(map(distribution, project["dependencies"] + optional))
    providers = packages_distributions()
    libraries = imported_libraries(folder)
    assert "sympy" in libraries
    assert {name for name in libraries if declared.isdisjoint(map(distribution, providers.get(name, [name])))} == set()


def test_the_wheel_adds_one_name_and_audits_outside_the_checkout(tmp_path):
    wheel = next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    assert [path.name for path in (tmp_path / "site").iterdir() if path.suffix != ".dist-info"] == ["fsrcheck"]

    script = "import sys, fsrcheck.cli.main as m; print(m.__file__); sys.exit(m.main())"
    command = [sys.executable, "-c", script, "audit", "lemma-15", "--profile", "quick"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert run.stdout.startswith(str(tmp_path / "site"))
