import json
import random
from itertools import product as pairs

import pytest

from fsrcheck import limits
from fsrcheck.analysis.product import cascade
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.notation import parse_register
from fsrcheck.register.anf import Anf
from fsrcheck.register.cascade import product
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import all_registers


def test_every_small_product():
    for outer, inner in pairs([*all_registers(1), *all_registers(2)], repeat=2):
        assert cascade(Recurrence.from_table(outer), Recurrence.from_table(inner)).table == product(outer, inner)


def test_random_products():
    rng = random.Random(0)
    for _ in range(100):
        outer, inner = (
            Recurrence(n, Anf(frozenset(rng.sample(range(2**n), rng.randint(1, 6)))))
            for n in rng.choices([3, 4, 5], k=2)
        )
        assert cascade(outer, inner).table == product(outer.table, inner.table)


def test_grain(shared):
    entries = [entry for entry in json.loads((shared / "data/registers.json").read_text()) if "factors" in entry]
    assert len(entries) == 2
    for entry in entries:
        outer, inner = (parse_register(entry["factors"][role]) for role in ("outer", "inner"))
        assert str(cascade(outer, inner).anf) == entry["feedback"]


def test_a_product_that_stays_a_circuit_is_the_same_register(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PRODUCTS", 0)
    monkeypatch.setattr(limits, "MAX_CASCADE_TABLE_STAGES", 0)
    rng = random.Random(1)
    for _ in range(100):
        outer, inner = (
            Recurrence(n, Anf(frozenset(rng.sample(range(2**n), rng.randint(0, 6))) | {3}))
            for n in rng.choices([3, 4, 5], k=2)
        )
        if rng.random() < 0.5:
            outer = Recurrence(outer.stages, Circuit.build(outer.stages, outer.logic))
        whole = cascade(outer, inner)
        assert isinstance(whole.logic, Circuit)
        assert whole.table == product(outer.table, inner.table)


def test_too_large(monkeypatch):
    wide = parse_register("x40 = " + "*".join(f"x{j}" for j in range(30)) + " + x0")
    assert cascade(wide, wide).anf is None
    monkeypatch.setattr(limits, "MAX_CASCADE_GATES", 100)
    with pytest.raises(UsageError, match="limit of 100 gates"):
        cascade(wide, wide)
    with pytest.raises(UsageError, match="40,000 stages"):
        cascade(*[parse_register("x^20000 + 1")] * 2)
