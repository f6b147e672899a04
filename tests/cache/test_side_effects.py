"""A module that changes another's data on import."""

from pathlib import Path

from fsrcheck.execution.local import LocalExecutor
from fsrcheck.execution.tasks import Task
from fsrcheck.paths import paper_folder

DATA = """
import dataclasses, itertools, random
LIMIT, TABLE, NESTED, RENAMED, BYTES = 3, [1], {"inner": ([],)}, {"old": 1}, bytearray(2)
NUMBERS, RANDOM, GENERATOR = itertools.count(), random.Random(1), (n for n in range(9))
CLAIM = Claim("shared", "")

@dataclasses.dataclass
class Settings:
    width: int = 3

SETTINGS = Settings()

def register(function, known=[]):
    known.append(function)
    return function

def counter():
    count = 0
    def step():
        nonlocal count
        count += 1
    return step

step = counter()

def squares(count):
    found = []
    for n in range(count):
        found.append(n * n)
    return found
"""
CHANGING = [
    "data.LIMIT = 4",
    "del data.LIMIT",
    "table = data.TABLE; table += [2]",
    "size = data.NESTED['inner'][0].append(1)",
    "data.RENAMED['new'] = data.RENAMED.pop('old')",
    "data.BYTES[0] = 1",
    "data.SETTINGS.width = 4",
    "data.Settings.width = 5",
    "@data.register\ndef mine(): pass",
    "nothing = data.step()",
    "number = next(data.NUMBERS)",
    "number = next(data.GENERATOR)",
    "number = data.RANDOM.random()",
    "import math; math.tau = 6",
    "import os; os.environ['WIDTH'] = '4'",
    "from random import *; seed(1)",
    "from sys import path; path.append('elsewhere')",
    "Register.__doc__ = 'patched'",
    "def set_up():\n import decimal\n context = decimal.getcontext()\n context.prec = 3\nset_up()",
]
ORDINARY = [
    "SQUARES = data.squares(5); SQUARES.append(data.TABLE[0])",
    "table = {}\nfor n in range(3): table[n] = n",
    "import re, fractions; PATTERN = re.compile('a+'); HALF = fractions.Fraction(1, 2); print(HALF)",
    "import dataclasses; mine = dataclasses.replace(data.SETTINGS); mine.width = 9",
    "class Wider(data.Settings):\n def __init__(self):\n  super().__init__()\n  self.depth = 1\nmine = Wider()",
    "data.CLAIM.by_enumeration()(lambda: Obligation(show=True))",
    "import fsrcheck; fsrcheck.Claim('own', '').by_parts('shared')",
    "def later():\n import random\n random.seed(1)\n data.TABLE.clear()",
]


def side_effects(folder):
    task = Task("fsrcheck.cache.side_effects:find_side_effects", {"folder": str(folder)}, timeout=60)
    ((_, reply),) = LocalExecutor(1).run([task])
    assert reply.status == "done", reply.detail
    return [Path(file) for file in reply.value["modules"]]


def test_every_kind_of_change_is_found_and_nothing_else(claims):
    folder = claims(DATA, "data")
    sources = {f"module_{number:02}": source for number, source in enumerate(CHANGING + ORDINARY)}
    for name, source in sources.items():
        claims("from . import data\n" + source, name)
    assert [sources[file.stem] for file in side_effects(folder)] == CHANGING


def test_the_papers_modules_have_none():
    assert side_effects(paper_folder()) == []


def check(name, show):
    return f"Claim({name!r}, '').by_enumeration()(lambda: Obligation(show={show}))\n"


def test_such_a_module_is_in_every_key_and_an_ordinary_one_is_not(audit, claims):
    claims("TABLE = [1]", "data")
    claims("from .data import TABLE\n" + check("a", "max(TABLE) < 5"), "first")
    claims(check("b", "len('b') == 1"), "second")
    audit()
    steps = [
        ("patch", "from .data import TABLE; TABLE.append(2)", ("holds", False)),
        ("second", check("b", "len('bb') == 2"), ("holds", True)),
        ("patch", "from .data import TABLE; TABLE.append(7)", ("refuted", False)),
    ]
    for module, source, expected in steps:
        claims(source, module)
        assert audit()["a"] == expected


def test_it_matters_whether_it_is_imported_first(audit, claims):
    claims("LIMIT = 3", "data")
    claims("from .data import LIMIT\n" + check("a", "LIMIT == 3"), "mine")
    claims("from . import data; data.LIMIT = 4", "patch")
    for source, verdict in (("", "holds"), ("from . import patch", "refuted")):
        claims(source, "early")
        assert audit() == {"a": (verdict, False)}


def test_if_tracing_fails_every_module_is_in_every_key(audit, claims):
    claims(check("a", "len('a') == 1"), "first")
    for number in (1, 2):
        claims(f"import sys; nothing = sys.settrace(None); NUMBER = {number}", "second")
        assert audit() == {"a": ("holds", False)}
