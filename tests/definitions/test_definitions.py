"""What counts as a change in what a check asks. Each case is a small folder of claims, before and after an edit."""

import itertools
import json
import os
import re
import shutil
import textwrap
from pathlib import Path

import pytest

from fsrcheck.audit.comparing import compare
from fsrcheck.audit.running import Request, audit
from fsrcheck.claims.loading import load
from fsrcheck.definitions.recording import claim_digests, python_roots, stored_digests

STORED = Path(__file__).parents[1] / "stored" / "schema-2"
CHECK = """
@Claim("claim", "").by_enumeration()
def check():
    return Obligation(show=True, value=ask())
"""
EDIT = re.compile("«(.*?)→(.*?)»", re.DOTALL)
FILE = re.compile(r"^ *--- (\S+)\n", re.MULTILINE)

# A case defines ask(). «old→new» marks the edit, and a line "--- name" opens another file.
CHANGES = {
    "constant": "N = «1→2»\ndef ask(): return N",
    "constant of another type": "N = «1→True»\ndef ask(): return N",
    "constant computed from another": "M = «1→2»\nN = M + 1\nM = 0\ndef ask(): return N",
    "huge constant": "N = 2**20000 + «1→2»\ndef ask(): return N > 0",
    "end of a long table": "T = [*range(5000), «1→2»]\ndef ask(): return len(T)",
    "order of a dict": "T = {«1: 1, 2: 2→2: 2, 1: 1»}\ndef ask(): return list(T)",
    "circular list": "T = [«1→2»]\nT.append(T)\ndef ask(): return T[0]",
    "table built in a loop": "T = []\nfor n in range(«3→2»): T.append(n)\ndef ask(): return T",
    "string with other spaces": "def ask(): return 'a« →  »b'",
    "long sum": "def ask(x=1): return «1→2»" + " ^ x" * 900,
    "f-string": "N = «1→2»\ndef ask(): return f'{0:{N}}'",
    "default": "N = «1→2»\ndef ask(n=N): return n\nN = 0",
    "keyword default": "def ask(*, n=«1→2»): return n",
    "default of an inner function": "N = «1→2»\ndef ask(): return (lambda N=N: N)()",
    "closure": "def make(n): return lambda: n\nask = make(«1→2»)",
    "partial": "from functools import partial\nask = partial(lambda n: n, «1→2»)",
    "second lambda of a line": "other, ask = lambda: 1, lambda: «1→2»",
    "choice of a lambda": "ask = [lambda: 1, lambda: 2][«0→1»]",
    "argument of a decorator": "def times(n): return lambda f: lambda: n * f()\n@times(«1→2»)\ndef ask(): return 1",
    "function behind a cache": "import functools\n@functools.cache\ndef ask(): return «1→2»",
    "registered function": """
        import functools
        f = functools.singledispatch(lambda x: 0)
        f.register(int, lambda x: «1→2»)
        def ask(): return f(1)""",
    "attribute of a function": "def ask(): return ask.limit\nask.limit = «1→2»",
    "mutual recursion": "def ask(n=1): return back(n) if n else 0\ndef back(n): return ask(0) + «1→2»",
    "name hidden in one scope": "n = [«1→2»]\ndef ask(): return [n for n in n]",
    "name declared global": "n = «1→2»\ndef ask():\n global n\n n += 1",
    "shadowed built-in": "«→range = lambda n: [0]»\ndef ask(): return list(range(3))",
    "base class": "class A:\n _n = «1→2»\nclass B(A): pass\ndef ask(): return B._n",
    "special method": "class A:\n def __call__(self): return «1→2»\nask = A()",
    "borrowed special method": "class A:\n __call__ = staticmethod(«max→min»)\ndef ask(): return A()(1, 2)",
    "property": "class A:\n @property\n def n(self): return «1→2»\ndef ask(): return A().n",
    "state of an object": "class A: __slots__ = ['n']\na = A()\na.n = «1→2»\ndef ask(): return a.n",
    "order of fields": "import dataclasses as d\n@d.dataclass\nclass A: «x:int; y→y:int; x»:int\nask = lambda: A(1, 2)",
    "fields of a local class": """
        import typing
        def ask():
            class A(typing.NamedTuple): «x: int; y→y: int; x»: int
            return A(1, 2).x""",
    "enumeration": "import enum\nE = enum.Enum('E', 'A B« C→»')\nE.__module__ = __name__\ndef ask(): return len(E)",
    "seeded generator": "import random\nask = random.Random(«1→2»).random",
    "register": "F = Register.linear(«7→5»)\ndef ask(): return F",
    "circuit": "C = Circuit.build(2, lambda x: x[0] «&→|» x[1])\ndef ask(): return C.size",
    "formula": "X = unknown_bit('x') «&→|» unknown_bit('y')\ndef ask(): return X is None",
    "array": "import numpy\nA = numpy.zeros(2000)\nA[1000] = «1→2»\ndef ask(): return A.sum()",
    "modulus of a polynomial": "import sympy\nP = sympy.Poly('x + 1', modulus=«2→3»)\ndef ask(): return P",
    "library name": "from operator import «xor→or_» as f\ndef ask(): return f(1, 1)",
    "library constant": "from fsrcheck.symbolic import «TRUE→FALSE» as X\ndef ask(): return X is None",
    "library module": "from fsrcheck.reductions import algorithm«1→2» as a\ndef ask(): return a.stages(1)",
    "name passed on": "from .b import f\nask = lambda: f(1.5)\n--- b.py\nfrom math import «ceil→floor» as f",
    "attribute of a module": "from . import b\ndef ask(): return b.N\n--- b.py\nN = «1→2»",
    "module as a value": "from . import b\ndef ask(): return getattr(b, 'N')\n--- b.py\nN = «1→2»",
    "star import": "from .b import *\n--- b.py\ndef ask(): return «1→2»",
    "one name in two modules": """
        from . import b, c
        def ask(): return b.f(c.f(«b→c».f(1)))
        --- b.py
        def f(n): return n + 1
        --- c.py
        def f(n): return n + 2""",
    "local of a helper's name": "from . import b\ndef ask(f=1): return «b.f→f»\n--- b.py\nf = 2",
    "import in a function": "def ask():\n from .b import N\n return N\n--- b.py\nN = «1→2»",
    "module that was never loaded": "def ask():\n from .sub import b\n return b.N\n--- sub/b.py\nN = «1→2»",
    "data changed by another module": "T = [1, 2]\ndef ask(): return T\n--- z.py\nfrom .a import T\n«→T.pop()»",
    "class changed by another module": "class A: n = 1\ndef ask(): return A.n\n--- z.py\nfrom .a import A\n«→A.n = 2»",
    "file read on import": "N = open(__file__[:-4] + 'n').read()\ndef ask(): return N\n--- n\n«1→2»",
    "file read by the check": """
        from pathlib import Path
        def ask(): return (Path(__file__).parent / 'data' / f'{1}').read_text()
        --- data/1
        «1→2»""",
    "file read by a library": "import numpy\ndef ask(): return numpy.loadtxt(f'claims/{1}.csv')\n--- 1.csv\n«1→2»",
    "file beside the folder": """
        from pathlib import Path
        def ask(): return (Path(__file__).parent.parent / 'tables' / f'{1}.csv').read_text()
        --- ../tables/1.csv
        «1→2»""",
    "hidden file": "ask = lambda: open('claims/.limit').read()\n--- .limit\n«1→2»",
    "eval": "N = «1→2»\ndef ask(): return eval('N')",
    "globals": "N = «1→2»\ndef ask(): return globals()['N']",
    "exec": "exec('def ask(): return «1→2»')",
    "computed import": """
        import importlib
        def ask(): return importlib.import_module('.b', __package__).N
        --- b.py
        N = «1→2»""",
    "loaded modules": "import sys\nN = «1→2»\ndef ask(): return sys.modules[__name__].N",
    "subclasses": "class A: pass\n«class B(A): pass→»\ndef ask(): return len(A.__subclasses__())",
    "generator": "G = (n for n in range(«3→2»))\ndef ask(): return list(G)",
}

NO_CHANGES = {
    "comment and docstring": "def ask():\n «→'Doc.'  # Why.\n »return 1",
    "docstring of a class": "import dataclasses\n@dataclasses.dataclass\nclass A:\n «→'Doc.'\n »n: int = 1\nask = A",
    "annotations": "def ask(n«→: int» = 1)«→ -> int»:\n m«→: int» = n\n return m",
    "spelling of literals": """def ask(): return «(16, 'ab', f"{1}'")→0x10, "a" "b", f'{ 1 }\\''»""",
    "spelling of a constant": "N = «4→2 + 2»\ndef ask(): return N",
    "order of a set": "S = {«'a', 'b', 0, 8→8, 0, 'b', 'a'»}\ndef ask(): return len(S)",
    "order of methods": "class A: «f = lambda _: 1; g = lambda _: 2→g = lambda _: 2; f = lambda _: 1»\nask = A",
    "another lambda of the line": "other, ask = lambda: «1→2», lambda: 1",
    "unreached code": "n = «1→2»\ndef ask(n=0): return [n for n in [n]]",
    "unreached code in a module": "from . import b\ndef ask(): return b.N\n--- b.py\nN, M = 1, «1→2»",
    "moved helper and constant": """
        «N = 1
        def f(): return N→from .b import f»
        def ask(): return f()
        --- b.py
        N = 1
        def f(): return N""",
    "moved behind a module": "«f = abs→from . import b»\ndef ask(): return «→b.»f(1)\n--- b.py\nf = abs",
    "moved class": "«class A: n = 1→from .b import A»\na = A()\ndef ask(): return a.n\n--- b.py\nclass A: n = 1",
    "moved import in a function": "def ask():\n from .«b→c» import N\n return N\n--- b.py\nN = 1\n--- c.py\nN = 1",
    "another path to one class": "from fsrcheck«→.register.table» import Register\nask = lambda: Register.linear(7)",
    "formulas made in another order": "«→Y = unknown_bit('early')»\nX = unknown_bit('late')\nask = lambda: X is None",
    "file that the check cannot read": "def ask(): return 1\n--- notes.txt\n«1→2»",
    "line endings of a file": "ask = lambda: open(__file__[:-4] + 'n').read()\n--- n\n1«→\r»\n2",
    "results kept among the claims": """
        ask = lambda: open(__file__[:-4] + 'n').read()
        --- n
        --- out/results.json
        {"schema": 2, "seed": «1→2»}
        --- out/report.md
        «1→2»""",
    "comment in code that cannot be followed": "N = 1«→  # One.»\ndef ask(): return eval('N')",
}


@pytest.fixture
def audited(tmp_path, in_process, monkeypatch):
    """The results before and after the edit, in folders of their own."""
    places = (tmp_path / f"place{number}" for number in itertools.count())

    def one(source):
        folder = next(places) / "claims"
        first, *others = FILE.split(source)
        files = {"a.py": f"from fsrcheck import *\nfrom fsrcheck.symbolic import *\n{first}\n{CHECK}"}
        for name, text in (files | dict(zip(others[::2], others[1::2], strict=True))).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode())
        monkeypatch.chdir(folder.parent)
        results = audit(Request(profile="quick", proofs=folder), in_process)
        assert results["claims"][0]["verdict"] == "holds", results["claims"][0]["checks"]
        return results

    return lambda case: [one(EDIT.sub(side, textwrap.dedent(case))) for side in (r"\1", r"\2")]


def could_not_follow(results):
    return "python:all modules" in results["definitions"]


@pytest.mark.parametrize("name", CHANGES)
def test_a_change(audited, name):
    old, new = audited(CHANGES[name])
    [change] = compare(old, new)["regressions"]
    assert "asks something else" in change["why"] and re.search("^[-+] ", change["why"], re.MULTILINE)
    assert stored_digests(old) != stored_digests(new)
    assert could_not_follow(old) == (list(CHANGES).index(name) >= list(CHANGES).index("eval"))


@pytest.mark.parametrize("case", NO_CHANGES.values(), ids=NO_CHANGES)
def test_no_change(audited, case):
    old, new = audited(case)
    assert (compare(old, new)["regressions"], stored_digests(old)) == ([], stored_digests(new))


def test_results_quote_neither_the_environment_nor_a_file_from_elsewhere(audited, monkeypatch, tmp_path):
    monkeypatch.setenv("PRIVATE", "not for print")
    case = "from os import environ\nask = lambda: open('n.txt').read() in environ\n--- ../n.txt\nnot for print"
    recorded = json.dumps(audited(case)[0]["definitions"])
    assert ("n.txt" in recorded, "not for print" in recorded, tmp_path.name in recorded) == (True, False, False)


def test_a_digest_needs_no_run_and_is_that_of_the_results():
    stored = json.loads((STORED / "baseline.json").read_text(encoding="utf-8"))
    assert claim_digests(load(STORED / "claims")) == stored_digests(stored)


@pytest.mark.parametrize("hash_seed", ["1", "2"])
def test_the_records_are_those_that_were_stored(fsrcheck, hash_seed):
    """Whatever the folder, the order of hashing and the version of Python."""
    run = fsrcheck("audit", "--proofs", STORED / "claims", "--json", env={"PYTHONHASHSEED": hash_seed})
    stored = json.loads((STORED / "baseline.json").read_text(encoding="utf-8"))
    assert run.json["definitions"] == stored["definitions"]
    assert not could_not_follow(stored)


def test_every_check_of_the_paper_can_be_followed():
    suite = load()
    checks = [check for claim in suite.claims.values() for check in claim.checks]
    assert [check.name for check in checks if "all modules" in [p.label for p in python_roots(suite, check)]] == []


def test_the_cache_changes_no_record_and_hides_no_edit(fsrcheck, tmp_path):
    folder = shutil.copytree(STORED / "claims", tmp_path / "claims")
    cold, warm = (fsrcheck("audit", "kinds", "--proofs", folder, "--json").json["definitions"] for _ in range(2))
    assert cold == warm and any(Path(os.environ["FSRCHECK_CACHE"], "outlines").iterdir())
    source = (folder / "kinds.py").read_text(encoding="utf-8")
    (folder / "kinds.py").write_text(source.replace("self.side**2", "self.side**3"), encoding="utf-8")
    edited = fsrcheck("audit", "kinds", "--proofs", folder, "--json").json["definitions"]
    assert [name for name in cold if cold[name] != edited[name]] == ["python:Box.area"]
