import pytest

from fsrcheck.cache.sources import Sources


@pytest.fixture
def closures(tmp_path):
    """The named and the whole closure of a module with this source, within a small folder of claims."""
    for name in ("__init__.py", "other.py", "models/__init__.py", "models/one.py", "models/two.py"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()

    def of(source):
        (tmp_path / "main.py").write_text(source)
        sources = Sources(tmp_path)
        return [
            {path.relative_to(tmp_path).as_posix() for path in found if path.is_relative_to(tmp_path)} - {"main.py"}
            for found in (sources.named_closure([tmp_path / "main.py"]), sources.closure([tmp_path / "main.py"]))
        ]

    return of


def test_an_import_names_one_module_and_runs_the_packages_around_it(closures):
    named, possible = closures("def check():\n    from .models.one import value\n")
    assert (named, possible - named) == ({"models/one.py"}, {"__init__.py", "models/__init__.py"})


@pytest.mark.parametrize("source", ["import importlib", "def broken(:"], ids=["reflection", "no Python"])
def test_a_module_whose_imports_cannot_be_read_may_run_any_other(closures, source):
    named, possible = closures(source)
    assert not named and {"other.py", "models/two.py"} <= possible
