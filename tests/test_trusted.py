"""The list of trusted files covers the code that reaches a verdict, and the manual and the reports show it."""

import ast
import json
import re
import subprocess
import sys
from pathlib import Path, PurePosixPath

import pytest

from fsrcheck.cache.sources import Sources
from fsrcheck.claims.loading import source_files
from fsrcheck.trusted import CORE, PAPER, trusted_files

ROOT = Path(__file__).resolve().parent.parent
ENTRY_POINTS = [
    "claims/checking.py",
    "execution/local.py",
    "execution/serve.py",
    "execution/cluster/executor.py",
    "execution/cluster/host.py",
    "cache/store.py",
    "certificates/questions.py",
]
"""What an audit calls to reach its verdicts, and what its workers start from."""

ONLY_FOR_EXHIBITS = {"fsrcheck/claims/exhibiting.py", "fsrcheck/claims/drawings.py"}
"""A job imports these only to draw a picture. The test that runs checks shows that they do not."""

RUN_A_CHECK_OF_EACH_METHOD = """
import json, sys
import fsrcheck.execution.local, fsrcheck.execution.serve, fsrcheck.engines.lean.deciding
from fsrcheck.claims.checking import Settings, check_claims
from fsrcheck.claims.jobs import run_job
from fsrcheck.claims.loading import load
from fsrcheck.execution.tasks import Reply

class InProcess:
    def run(self, tasks, waiting):
        return ((index, Reply("done", run_job(**task.arguments))) for index, task in enumerate(tasks))

suite = load()
claims = suite.select(["lemma-3", "lemma-8.identities", "lemma-21.constant"])
verdicts, _ = check_claims(suite, claims, Settings("quick", 0, 60), InProcess(), lambda *_: None)
methods = {check["method"] for claim in verdicts for check in claim["checks"] if check["outcome"] == "holds"}
print(json.dumps([sorted(methods), [vars(module).get("__file__") for module in list(sys.modules.values())]]))
"""


def entries(groups):
    return [entry for group in groups for entry in group["files"]]


def covers(entry, name):
    return name.startswith(entry) if entry.endswith("/") else PurePosixPath("/", name).match(f"/{entry}")


def with_code(paths):
    """The project's own files among these, without a package's ``__init__.py`` that is only a docstring."""
    own = [path for path in paths if path.is_relative_to(ROOT / "fsrcheck") or path.is_relative_to(ROOT / "proofs")]
    return {path.relative_to(ROOT).as_posix() for path in own if len(ast.parse(path.read_bytes()).body) > 1}


def unlisted(names, groups):
    return {name for name in names if not any(covers(entry, name) for entry in entries(groups))}


@pytest.fixture(scope="module")
def importable():
    roots = [*source_files(ROOT / "proofs"), *(ROOT / "fsrcheck" / name for name in ENTRY_POINTS)]
    return with_code(Sources(ROOT / "proofs").closure(roots))


def test_whatever_a_verdict_can_import_is_listed(importable):
    assert unlisted(importable, trusted_files(None)) == ONLY_FOR_EXHIBITS


def test_nothing_is_listed_that_no_verdict_can_import(importable):
    idle = [entry for entry in entries(trusted_files(None)) if not any(covers(entry, name) for name in importable)]
    assert idle == ["proofs/lean/"]


def test_checks_that_run_import_the_core_alone():
    run = subprocess.run([sys.executable, "-c", RUN_A_CHECK_OF_EACH_METHOD], cwd=ROOT, capture_output=True, check=True)
    methods, files = json.loads(run.stdout)
    assert methods == ["enumeration", "galois", "hypothesis", "sympy", "z3"]
    assert unlisted(with_code(Path(file) for file in files if file), [*PAPER, *CORE]) == set()


def test_the_manual_shows_the_list():
    shown = []
    for role, folder, names in re.findall(
        r"(?m)^\| (.*?) \| `(\S*/)` \| (.*) \|$", (ROOT / "docs/trust.md").read_text()
    ):
        shown.append({"role": role, "files": [folder + name for name in re.findall("`(.*?)`", names) or [""]]})
    assert shown == trusted_files(None)


@pytest.mark.parametrize("format_", ["html", "md", "tex"])
def test_a_report_names_the_files(fsrcheck, tmp_path, format_):
    (tmp_path / "results.json").write_text(
        fsrcheck("audit", "lemma-1", "--profile", "quick", "--json").out, encoding="utf-8"
    )
    text = fsrcheck("report", "results.json", "--format", format_).out
    assert all(name in text for name in ("models/", "algorithm1.py", "verdicts.py", "fsrcheck/engines/"))


def test_a_folder_of_own_claims_takes_the_place_of_the_papers(fsrcheck, claims):
    folder = claims('Claim("cited", "Someone proved it.", expect="assumed")')
    listed = entries(fsrcheck("audit", "--proofs", folder, "--json").json["trusted"])
    assert listed[0] == f"{folder.name}/" and "fsrcheck/claims/verdicts.py" in listed
    assert "proofs/models/" not in listed
