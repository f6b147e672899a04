"""The limits of the mathematics stand in one table."""

import ast
import re
from itertools import pairwise
from pathlib import Path

from fsrcheck import limits

TABLE = Path(limits.__file__)
PACKAGES = ("analysis", "circuit", "notation", "reductions", "register")
SOURCE = "\n".join(path.read_text("utf-8") for name in PACKAGES for path in (TABLE.parent / name).rglob("*.py"))
NAMES = {name for name in vars(limits) if name.isupper()}


def test_each_limit_stands_once_with_its_meaning():
    statements = ast.parse(TABLE.read_text("utf-8")).body
    explained = [
        first.targets[0].id
        for first, second in pairwise(statements)
        if isinstance(first, ast.Assign) and isinstance(second, ast.Expr)
    ]
    assert sorted(explained) == sorted(NAMES)


def test_each_limit_is_used():
    assert set(re.findall(r"\blimits\.([A-Z_]+)", SOURCE)) == NAMES


def test_no_module_has_a_limit_of_its_own():
    assert re.findall(r"^_?(?:MAX|MOST)_\w+(?= *[=:,])", SOURCE, re.MULTILINE) == []
