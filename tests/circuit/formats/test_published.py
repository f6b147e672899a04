import json

import pytest
import z3

from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.formats import READ_SUFFIXES, read_circuit, read_register_logic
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
        ("xor-clauses.cnf", None, 0),
    ],
)
def test_tricky_files(shared, name, output, count):
    assert models(read_circuit(shared / "tricky" / name, output)) == count


def test_the_compressed_formula(shared):
    assert satisfiable(read_circuit(shared / "tricky" / "compressed.cnf.gz"))


def test_s27_is_the_same_in_two_formats(shared):
    for word in range(16):
        settings = {f"G{index}": word >> index & 1 for index in range(4)}
        tables = []
        for name in ("s27.bench", "s27.blif"):
            cells = read_register_logic(shared / "data" / "circuits" / name, settings)
            assert cells.names == ("G5", "G6", "G7")
            tables.append([truth_table(3, circuit) for circuit in (*cells.next_values, cells.output)])
        assert tables[0] == tables[1]


@pytest.mark.parametrize(
    ("name", "settings", "next_value"),
    [
        ("cnt1e.aag", {"i0": 0}, [0, 1]),
        ("cnt1e.aag", {"i0": 1}, [1, 0]),
        ("toggle-re.aag", {"enable": 1, "reset": 1}, [1, 0]),
        ("toggle-re.aag", {"enable": 0, "reset": 1}, [0, 1]),
        ("toggle-re.aag", {"reset": 0}, [0, 0]),
    ],
)
def test_published_toggles(shared, name, settings, next_value):
    cells = read_register_logic(shared / "data" / "circuits" / name, settings, "0")
    assert list(truth_table(1, cells.next_values[0])) == next_value


def test_the_undefined_signal(shared):
    with pytest.raises(UsageError, match=r"line 3: .*ghost"):
        read_circuit(shared / "tricky" / "undefined-signal.bench")
