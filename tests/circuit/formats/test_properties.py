from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.formats import read_circuit, read_register_logic, write_circuit
from fsrcheck.circuit.gates import AND, NOT, OR, Circuit
from fsrcheck.errors import UsageError

one_folder = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])


@st.composite
def circuits(draw):
    circuit = Circuit(draw(st.integers(1, 5)))
    for kind in draw(st.lists(st.sampled_from([AND, OR, NOT]), max_size=40)):
        left, right = (draw(st.integers(0, circuit.size - 1)) for _ in range(2))
        circuit.add_gate(kind, left, left if kind == NOT else right)
    circuit.output = circuit.size - 1 - draw(st.integers(0, circuit.size - 1))
    return circuit


@pytest.mark.parametrize("suffix", [".bench", ".aag", ".aig"])
@one_folder
@given(circuits())
def test_round_trip(tmp_path, suffix, circuit):
    write_circuit(circuit, tmp_path / f"c{suffix}")
    back = read_register_logic(tmp_path / f"c{suffix}")
    assert truth_table(back.inputs, back) == truth_table(circuit.inputs, circuit)


@one_folder
@given(st.text("01", min_size=16, max_size=16).filter(lambda values: "0" in values and "1" in values), st.randoms())
def test_a_function_survives_every_way_to_list_it(table, values, random):
    rows = {value: [f"{word:04b}"[::-1] for word in range(16) if values[word] == value] for value in "01"}
    for value in "01":
        cover = "".join(f"{row} {value};" for row in rows[value])
        assert table("blif", f".inputs a b c d;.outputs y;.names a b c d y;{cover}.end") == values

    words = [word for row in rows["0"] for word in (*(f"{'-' * int(b)}{i}" for i, b in enumerate(row, 1)), "0")]
    clauses = "".join(word + random.choice(" ;") for word in words)
    assert table("cnf", f"p cnf 4 {len(rows['0'])};{clauses}") == values

    lut = f"y = LUT {int(values[::-1], 2):#x} (a, b, c, d)"
    assert table("bench", f"{lut};INPUT(a);INPUT(b);INPUT(c);INPUT(d);OUTPUT(y)") == values


WHOLE = {
    "bench": b"INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = LUT 0x6 (a, b)\ny = NAND(a, n)\n",
    "aag": b"aag 7 2 0 1 2\n2\n4\n7\n14 2 5\n6 2 14\n",
    "aig": b"aig 4 2 0 0 2 1 1\n8\n3\n\x01\x03\x01\x05",
    "blif": b".model m\n.inputs a b\n.outputs y\n.subckt s p=a q=n\n.names n b y\n1- 1\n-1 1\n.end\n"
    b".model s\n.inputs p\n.outputs q\n.conn p q\n.end\n",
    "cnf": b"p cnf 2 2\n1 2 0\n-1 -2 0\n",
}


@pytest.mark.parametrize("suffix", WHOLE)
def test_a_truncated_file_is_never_another_function(table, suffix):
    whole = table(suffix, WHOLE[suffix])
    for length in range(len(WHOLE[suffix])):
        with suppress(UsageError):
            assert table(suffix, WHOLE[suffix][:length]) == whole


@pytest.mark.parametrize("suffix", WHOLE)
@one_folder
@given(
    st.integers(0, 130), st.integers(0, 3), st.binary(max_size=3) | st.text("019 -\n(=.\\", max_size=3).map(str.encode)
)
def test_a_damaged_file_gives_a_circuit_or_a_short_message(saved, suffix, position, length, noise):
    content = bytearray(WHOLE[suffix])
    position %= len(content)
    content[position : position + length] = noise
    try:
        circuit = read_circuit(saved(suffix, bytes(content)))
    except UsageError as error:
        assert str(error).isprintable()
    else:
        assert circuit.output < circuit.size


@one_folder
@given(
    st.lists(st.tuples(st.sampled_from(["", "x", "x "]), st.lists(st.sampled_from([1, 2, 3, -1, -2, -3]))), max_size=4)
)
def test_clauses_of_both_kinds(table, clauses):
    def holds(word, mark, literals):
        true = sum((word >> abs(literal) - 1 & 1) == (literal > 0) for literal in literals)
        return true % 2 if mark else true

    rows = "".join(f"{mark}{' '.join(map(str, [*literals, 0]))};" for mark, literals in clauses)
    expected = "".join(str(int(all(holds(word, *clause) for clause in clauses))) for word in range(8))
    assert table("cnf", f"p cnf 3 {len(clauses)};{rows}") == expected
