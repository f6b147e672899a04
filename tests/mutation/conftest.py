import json

import pytest

GATE = """
def both(a, b):
    return a & b

def unused():
    return 1
"""
CLAIMS = """
from .gate import both

@Claim("implies", "The gate implies its first input.").by_smt()
def implies():
    a, b = unknown_bit("a"), unknown_bit("b")
    return Obligation(show=~both(a, b) | a)

@Claim("pinned", "The gate is 1 on ones.").by_enumeration()
def pinned():
    return Obligation(show=both(1, 1) == 1)

@Claim("wrong", "The gate is always 1.", expect="refuted").by_enumeration()
def wrong():
    return Obligation(show=both(0, 0) == 1)
"""
FUNCTIONS = '''
from fsrcheck.symbolic import unknown_bit
from ..gate import both

def gate():
    """both inputs"""
    yield both(unknown_bit("a"), unknown_bit("b"))
'''


@pytest.fixture
def project(claims):
    """A folder of claims about an AND gate. Each keyword is a mutant: what replaces ``a & b``, or all its fields."""

    def write(**mutants):
        folder = claims(CLAIMS)
        claims('Claim("elsewhere", "True.").by_enumeration()(lambda: Obligation(show=True))', "elsewhere")
        (folder / "gate.py").write_text(GATE)
        (folder / "mutants").mkdir(exist_ok=True)
        (folder / "mutants" / "functions.py").write_text(FUNCTIONS)
        lines = ["[[cannot_kill]]", 'reason = "pin a value"', 'claims = ["pinned"]']
        for name, given in mutants.items():
            fields = {"name": name, "change": "a change"} | (given if isinstance(given, dict) else {"new": given})
            fields.setdefault("edits", [["gate.py", "a & b", fields.pop("new", "")]])
            lines += ["[[mutant]]", *(f"{key} = {json.dumps(value)}" for key, value in fields.items())]
        (folder / "mutants" / "all.toml").write_text("\n".join(lines) + "\n")
        return folder

    return write
