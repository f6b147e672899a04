"""The manual's worked examples print what it says, and what it names exists."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
MANUAL = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# A block of Python is an example if its first line names the file that it is saved in.
BLOCK = re.compile(r"^```(console|pycon|python(?=\n# \S+\.py\n))\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ (.*\n(?:>.*\n)*)((?:(?!\$ ).*\n)*)", re.MULTILINE)
LINK = re.compile(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)")


def run_console(block):
    variables = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "COLUMNS": "120",
    }
    for command, expected in COMMAND.findall(block):
        script = re.sub(r"^> ?", "", command, flags=re.MULTILINE)
        run = subprocess.run(["bash", "-c", script], env=variables, capture_output=True, text=True)
        errors = [line for line in run.stderr.splitlines() if line.startswith(("error", "Traceback", "bash"))]
        printed = "".join(f"{line.rstrip()}\n" for line in [*run.stdout.splitlines(), *errors])
        pattern = "".join("(?:.*\n)*" if line == "…" else f"{re.escape(line)}\n" for line in expected.splitlines())
        assert re.fullmatch(pattern, printed), f"$ {command}{printed}"


@pytest.mark.parametrize(
    "page", [page for page in MANUAL if BLOCK.search(page.read_text())], ids=lambda page: page.name
)
def test_the_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in BLOCK.findall(page.read_text()):
        if language == "console":
            run_console(block)
        elif language == "python":
            path = tmp_path / block.split()[1]
            path.parent.mkdir(exist_ok=True)
            path.write_text(block)
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
            names = test.globs


def anchors(page):
    """The addresses that GitHub gives to the headings."""
    prose = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)
    headings = re.findall(r"^#+ (.*)", prose, flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    for page in MANUAL:
        for file, anchor in LINK.findall(page.read_text()):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name} links to {file}"
            assert not anchor or anchor in anchors(target), f"{page.name} links to {file}#{anchor}"


def test_the_paths_that_it_names_exist():
    for page in MANUAL:
        paths = re.findall(r"`((?:fsrcheck|proofs|tests|reports|\.ci)/[\w./-]*)`", page.read_text())
        assert [path for path in paths if not (ROOT / path).exists()] == [], page.name


def test_the_readme_lists_every_page():
    linked = {ROOT / file for file, _ in LINK.findall(MANUAL[0].read_text())}
    assert [page.name for page in MANUAL[1:] if page not in linked] == []


def test_ci_runs_the_readmes_test_command():
    [command] = [line for line in MANUAL[0].read_text().splitlines() if line.endswith("/pytest")]
    assert command in (ROOT / ".ci/run").read_text().splitlines()
