"""The machine check that a patch changes no value of a function.

A function in ``mutants/functions.py`` yields values: formulas over named unknowns, or ordinary data. It runs before
and after the patch in one process, where equal names are the same unknown, and Z3 compares the two lists.
"""

import importlib
import inspect
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from fsrcheck.cache.sources import Sources
from fsrcheck.claims.loading import load
from fsrcheck.engines.evidence import Evidence
from fsrcheck.engines.obligation import Obligation
from fsrcheck.mutation.catalogue import SUBFOLDER
from fsrcheck.mutation.copies import Edit, Tree


def compare(claims: str, package: str, name: str, edits: list[Edit]) -> Evidence:
    """Runs from an unpatched temporary copy, and patches it. ``detail`` says what was compared, if it holds."""
    from fsrcheck.engines import smt

    tree = Tree(Path(claims), Path(package))
    imported, touched = Sources(tree.claims).named_closure, {tree.locate(file) for file, _, _ in edits}
    used = imported([tree.claims / SUBFOLDER / "functions.py"])
    if not touched <= used:
        return {"outcome": "error", "detail": f"{SUBFOLDER}/functions.py does not import every patched file"}
    load(tree.claims)
    before = list(_function(tree, name)())
    tree.apply(edits)
    _forget({file for file in used if imported([file]) & touched and file != tree.claims / "__init__.py"})
    function = _function(tree, name)
    after = list(function())
    if len(before) != len(after):
        return {"outcome": "refuted", "detail": f"{len(before)} values became {len(after)}"}
    pairs = enumerate(zip(before, after, strict=True))
    evidence = smt.decide((Obligation(show=old == new, value=index) for index, (old, new) in pairs), all_sizes=False)
    if evidence["outcome"] == "holds":
        evidence["detail"] = " ".join((inspect.getdoc(function) or name).split())
    return evidence


def _function(tree: Tree, name: str) -> Callable[[], Iterable[object]]:
    package = next(
        module_name
        for module_name, module in list(sys.modules.items())
        if getattr(module, "__dict__", {}).get("__path__") == [str(tree.claims)]
    )
    function: Callable[[], Iterable[object]] = getattr(
        importlib.import_module(f"{package}.{SUBFOLDER}.functions"), name
    )
    return function


def _forget(files: set[Path]) -> None:
    """The next import reads these files again."""
    names = set(map(str, files))
    for name, module in list(sys.modules.items()):
        if getattr(module, "__dict__", {}).get("__file__") in names:
            del sys.modules[name]
            parent, _, child = name.rpartition(".")
            if parent in sys.modules:
                vars(sys.modules[parent]).pop(child, None)
