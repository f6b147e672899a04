import shutil

import pytest

from fsrcheck.paths import paper_folder

LAKEFILE = 'name = "mine"\n[[lean_lib]]\nname = "Mine"\nglobs = ["Mine.*"]\n'


@pytest.fixture
def lean(needs, monkeypatch, lean_cache):
    """These tests share a cache, so that fsrcheck's own Lean module is compiled once."""
    needs(shutil.which("lean"), "Lean")
    monkeypatch.setenv("FSRCHECK_CACHE", str(lean_cache))


@pytest.fixture
def project(claims):
    """Writes claims, and beside them the Lean modules ``Mine.<keyword>``."""

    def write(source, lakefile="", **modules):
        folder = claims(source)
        (folder / "lean/Mine").mkdir(parents=True, exist_ok=True)
        shutil.copy(paper_folder() / "lean/lean-toolchain", folder / "lean")
        (folder / "lean/lakefile.toml").write_text(LAKEFILE + lakefile)
        for name, text in modules.items():
            (folder / f"lean/Mine/{name}.lean").write_text(text)
        return folder

    return write


@pytest.fixture
def proved_by(project):
    """A claim for each theorem, with the same name."""

    def write(*theorems, **others):
        return project("".join(f"Claim('{name}', 'It holds.').by_lean('{name}')\n" for name in theorems), **others)

    return write


@pytest.fixture
def details():
    """For each claim of an audit, all that its checks have to say."""
    return lambda run: {id_: "".join(check["detail"] for check in claim["checks"]) for id_, claim in run.claims.items()}
