"""Registers that Yosys makes from Verilog, by the manual's own lines."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from fsrcheck.circuit.bits import to_word, truth_table
from fsrcheck.circuit.formats import read_register_logic
from fsrcheck.errors import UsageError

MANUAL = (Path(__file__).parents[3] / "docs" / "reduce.md").read_text(encoding="utf-8")
VERILOG = re.search(r"```verilog\n(.*?)```", MANUAL, re.DOTALL)[1]
YOSYS, ANALYZE = map(shlex.split, re.search(r"^(yosys .*)\n(fsrcheck .*)", MANUAL, re.MULTILINE).groups())
TO_AIGER = re.search(r"`(async2sync.*?)`", MANUAL)[1]
CELLS = {
    "DFF_N": "", "DFFE_PN": "E", "SDFF_PN1": "R", "SDFFE_PP0P": "R E", "SDFFE_NN1N": "R E", "SDFFCE_PP1N": "R E",
    "DFF_PN0": "R", "DFFE_PP1N": "R E", "DFFSR_PPN": "S R", "DFFSRE_PNPN": "S R E", "ALDFF_PN": "L AD",
    "ALDFFE_PPN": "L AD E",
}  # fmt: skip


@pytest.fixture
def yosys(needs, tmp_path):
    def run(verilog, then=""):
        (tmp_path / "nfsr.v").write_text(verilog)
        command = [needs(shutil.which("yosys"), "yosys"), YOSYS[1], f"{YOSYS[2]}; {then}", *YOSYS[3:]]
        subprocess.run(command, cwd=tmp_path, check=True, timeout=120, capture_output=True)
        return tmp_path / "nfsr.blif"

    return run


def test_the_manual(yosys, tmp_path):
    yosys(VERILOG)
    command = [sys.executable, "-m", *ANALYZE, "--json"]
    printed = subprocess.run(command, cwd=tmp_path, check=True, timeout=120, capture_output=True).stdout
    assert json.loads(printed)["recurrence"] == "x4 = x0 + x1*x2"


@pytest.mark.parametrize(
    "events", ["posedge clk or negedge rst_n", "posedge clk", "negedge clk"], ids=["asynchronous", "rising", "falling"]
)
def test_resets_loads_and_enables(yosys, events):
    # AIGER has no falling edge.
    aiger = "" if events == "negedge clk" else f"{TO_AIGER}; write_aiger -ascii -symbols nfsr.aag"
    path = yosys(VERILOG.replace("posedge clk or negedge rst_n", events), aiger)
    for suffix, running, load, enable in product([".blif", *[".aig", ".aag"] * bool(aiger)], *[(0, 1)] * 3):
        fixed = {"rst_n": running, "load": load, "en": enable} | ({"seed": 0b1101} if load else {})
        cells = read_register_logic(path.with_suffix(suffix), fixed)
        if suffix == ".blif" or "rst_n" not in events:
            assert cells.names == ("s[0]", "s[1]", "s[2]", "s[3]")
        elif (running, load, enable) != (1, 0, 1):
            # Without their names, only a shift tells the stages apart.
            continue
        for s in (to_word(state, 4) for state in range(16)):
            shifted = [*s[1:], s[0] ^ s[1] & s[2]] if enable else s
            expected = [1, 0, 0, 0] if not running else [1, 0, 1, 1] if load else shifted
            assert [logic(s) & 1 for logic in cells.next_values] == expected
            assert cells.output(s) & 1 == s[0]


def test_each_family_of_cells_means_what_yosys_says(needs, tmp_path):
    script = ""
    for cell, pins in CELLS.items():
        connections = " ".join(f"{pin}={pin}" for pin in f"C D Q {pins}".split())
        text = f".model m\n.inputs C D {pins}\n.outputs Q\n.subckt $_{cell}_ {connections}\n.end\n"
        (tmp_path / f"{cell}.blif").write_text(text)
        script += f"design -reset; read_blif {cell}.blif; async2sync; dffunmap; techmap; write_blif {cell}-plain.blif; "
    subprocess.run([needs(shutil.which("yosys"), "yosys"), "-q", "-p", script], cwd=tmp_path, check=True, timeout=120)
    for cell, pins in CELLS.items():
        assert ".subckt" not in (tmp_path / f"{cell}-plain.blif").read_text()
        names = ["D", *pins.split()]
        for bits in product((0, 1), repeat=len(names)):
            fixed = dict(zip(names, bits, strict=True))
            ours, theirs = (read_register_logic(tmp_path / f"{cell}{end}.blif", fixed) for end in ("", "-plain"))
            assert truth_table(1, ours.next_values[0]) == truth_table(1, theirs.next_values[0]), (cell, fixed)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("always @(posedge a) p <= q; always @(posedge b) q <= ~p;", "several clocks"),
        ("wire g = a & b; always @(posedge g) q <= ~q;", "gated"),
        ("always @* if (a) q = b;", "level-sensitive"),
    ],
)
def test_what_is_no_register_is_refused(yosys, body, cause):
    with pytest.raises(UsageError, match=cause):
        read_register_logic(yosys(f"module m(input a, b, output reg q); reg p; {body} endmodule"))
