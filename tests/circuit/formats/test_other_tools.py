"""ABC and Yosys read what is written here, and what they write is read here."""

import random
import shutil
import subprocess

import pytest

from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.formats import read_circuit, read_register_logic, write_circuit
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError

CIRCUITS = {
    "large": Circuit.accepting(7, random.Random(1).sample(range(128), 50)),
    "wire": Circuit.build(3, lambda x: x[1]),
    "repeated": Circuit.build(2, lambda x: ~(x[0] & x[0]) | (x[1] | x[1])),
    "false": Circuit.accepting(2, []),
}


@pytest.fixture
def tool(needs, tmp_path):
    def run(name, script):
        program = needs(shutil.which(name), name)
        subprocess.run([program, "-p" if name == "yosys" else "-c", script], cwd=tmp_path, check=True, timeout=120)

    return run


def values(circuit):
    return truth_table(circuit.inputs, circuit)


@pytest.mark.parametrize("name", CIRCUITS)
@pytest.mark.parametrize("suffix", ["bench", "aig", "v"])
def test_through_abc(tool, tmp_path, suffix, name):
    write_circuit(CIRCUITS[name], tmp_path / f"ours.{suffix}")
    tool(
        "berkeley-abc",
        f"read ours.{suffix}; strash; write_bench -l plain.bench; write_aiger -s named.aig; &get; &w extended.aig;"
        "if -K 4; write_blif mapped.blif; write_bench luts.bench",
    )
    for file in ("plain.bench", "named.aig", "extended.aig", "mapped.blif", "luts.bench"):
        assert values(read_circuit(tmp_path / file)) == values(CIRCUITS[name]), file


@pytest.mark.parametrize("name", CIRCUITS)
@pytest.mark.parametrize("suffix", ["aag", "aig", "v"])
def test_through_yosys(tool, tmp_path, suffix, name):
    write_circuit(CIRCUITS[name], tmp_path / f"ours.{suffix}")
    tool(
        "yosys",
        f"read_{'verilog' if suffix == 'v' else 'aiger'} ours.{suffix}; techmap; write_blif plain.blif; "
        "write_blif -conn -impltf -cname -attr conn.blif; aigmap; write_aiger -ascii -symbols named.aag; "
        "write_aiger -symbols named.aig",
    )
    for file in ("plain.blif", "conn.blif", "named.aag", "named.aig"):
        assert values(read_register_logic(tmp_path / file)) == values(CIRCUITS[name]), file


def test_a_hierarchy_from_yosys(tool, tmp_path):
    (tmp_path / "design.v").write_text(
        "module half(input a, b, output s, c); assign s = a ^ b; assign c = a & b; endmodule\n"
        "module top(input [2:0] x, output y); wire s, c, d;\n"
        "half one(x[0], x[1], s, c); half two(s, x[2], , d); assign y = c | d; endmodule\n"
    )
    tool("yosys", "read_verilog design.v; hierarchy -top top; techmap; write_blif design.blif")
    assert list(values(read_register_logic(tmp_path / "design.blif"))) == [word.bit_count() > 1 for word in range(8)]


def test_an_unknown_suffix_writes_nothing(tmp_path):
    with pytest.raises(UsageError, match=r"\.bench"):
        write_circuit(CIRCUITS["wire"], tmp_path / "c.blif")
    assert list(tmp_path.iterdir()) == []
