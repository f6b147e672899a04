import json

import pytest
import z3

from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.formats import READ_SUFFIXES, read_circuit
from fsrcheck.errors import UsageError


def models(circuit):
    return sum(truth_table(circuit.inputs, circuit))


def satisfiable(circuit):
    solver = z3.Solver()
    solver.add(circuit([z3.Bool(f"x{index}") for index in range(circuit.inputs)]))
    return {"sat": True, "unsat": False}[str(solver.check())]


@pytest.mark.parametrize("suffix", READ_SUFFIXES)
def test_published_circuits(shared, suffix):
    folder = shared / "data" / "circuits"
    entries = [entry for entry in json.loads((folder / "expected.json").read_text()) if entry["file"].endswith(suffix)]
    assert {entry["file"] for entry in entries} == {path.name for path in folder.glob(f"*{suffix}")} != set()
    for entry in entries:
        path = folder / entry["file"]
        cause = "latch" if entry["sequential"] else f"has {entry['outputs'] or 'no'} output"
        with pytest.raises(UsageError, match=cause):
            read_circuit(path, "no such name")
        for index, expected in enumerate(entry.get("satisfiable", [])):
            circuit = read_circuit(path, str(index))
            assert circuit.inputs == max(entry["inputs"], 1), path
            if "models" in entry:
                assert models(circuit) == entry["models"][index] << (circuit.inputs - entry["inputs"]), (path, index)
            else:
                assert satisfiable(circuit) == expected, (path, index)


@pytest.mark.parametrize(
    ("name", "output", "count"),
    [
        ("percent-end.cnf", None, 1),
        ("clause-over-lines.cnf", None, 1),
        ("empty-clause.cnf", None, 0),
        ("constant-outputs.aag", "0", 0),
        ("constant-outputs.aag", "1", 0),
        ("constant-outputs.aag", "2", 2),
        ("bad-state.aag", None, 1),
        ("off-set.blif", None, 0),
        ("three-way-xor.bench", None, 1),
    ],
)
def test_tricky_files(shared, name, output, count):
    assert models(read_circuit(shared / "tricky" / name, output)) == count


def test_the_undefined_signal(shared):
    with pytest.raises(UsageError, match=r"line 3: .*ghost"):
        read_circuit(shared / "tricky" / "undefined-signal.bench")
