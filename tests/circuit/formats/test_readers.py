import gc

import pytest

from fsrcheck.circuit.formats import read_circuit, read_register_logic
from fsrcheck.errors import UsageError

BENCH = "INPUT(a);INPUT(b);OUTPUT(y);"
BLIF = ".model m;.inputs a b;.outputs y;"
PART = ".model part;.inputs p q;.outputs r;.names p q r;10 1;.end;"

# Each is "a and not b".
SAMPLES = {
    "bench": BENCH + "y = AND(a, n);n = NOT(b);",
    "aag": "aag 3 2 0 1 1;2;4;6;6 2 5;i0 a;o0 y;",
    "blif": BLIF + ".names a \\;b y;10 1;.end;",
    "cnf": "p cnf 2 2;1 0;-2 0;",
}


@pytest.mark.parametrize(
    ("suffix", "content", "values"),
    [
        ("bench", BENCH + "y = xnor(a, b, a)", "1100"),
        ("bench", BENCH + "y=NAND(a,b)", "1110"),
        ("bench", BENCH + "y = NOR(a, b)", "1000"),
        ("bench", BENCH + "y = LUT 0x2 ( a, b )", "0100"),
        ("bench", BENCH + "y = vdd", "1111"),
        ("bench", "output(y);y = gnd", "00"),
        ("bench", "INPUT(b);INPUT(a);OUTPUT(a)", "0011"),
        ("aag", "aag 9 2 0 1 2;4;2;19;18 6 1;6 4 3;", "1011"),
        ("aag", "aag 1 1 0 0 0 1;2;3;", "10"),
        ("aag", "aag 2 2 0 0 0 1 1;2;4;2;5;b0 bad;c0 fair;c;9 9 9;", "0100"),
        ("aag", "aag 2 2 0 1 0 0 2;2;4;1;2;4;", "0001"),
        ("aig", b"aig 3 2 0 1 1\n6\n\x01\x03o0 y\nc\xff\x00", "0100"),
        ("blif", BLIF + ".names a b y;11 0;.end", "1110"),
        ("blif", BLIF + ".names a b y;.end", "0000"),
        ("blif", BLIF + ".names y;0;.end", "0000"),
        ("blif", BLIF + ".conn $true y;.end", "1111"),
        ("blif", BLIF + ".names a b t;11 1;.conn t y;", "0001"),
        ("blif", BLIF + ".names a b y;11 1;.exdc;.names a y;1 1;", "0001"),
        ("blif", BLIF + ".area 3;.conn b y;.exdc;.inputs a;.outputs y;.names a y;1 1;.end", "0011"),
        ("blif", BLIF + ".subckt part q=a p=b r=t;.subckt part p=b q=t r=y;.end;" + PART, "0001"),
        ("blif", PART + BLIF + ".subckt part q=a p=b r=y;.end", "0010"),
        ("cnf", "c hello;p cnf 2 2;1;c between;2 0 -2;0;%;0;", "0100"),
        ("cnf", "p cnf 1 2;1 0 0", "00"),
        ("cnf", "p cnf 2 0", "1111"),
        ("cnf", "p cnf 2 1;x1 2 0", "0110"),
        ("cnf", "p cnf 2 2;X -1;2 0;1 2 0", "0001"),
        ("cnf", "p cnf 1 1;x1 1 0", "00"),
        ("cnf", "p cnf 1 1;x 0", "00"),
    ],
)
def test_meaning(table, suffix, content, values):
    assert table(suffix, content) == values


@pytest.mark.parametrize("suffix", SAMPLES)
@pytest.mark.parametrize(
    "retype",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: ("# é\n\n" + text.replace("\n", " \n\n  ")).encode("cp1252"),
        lambda text: text.replace("\n", " # note\n").encode(),
        lambda text: text.replace(" ", "\t").encode(),
        lambda text: text.swapcase().encode(),
        lambda text: text.rstrip().encode(),
    ],
)
def test_as_people_write_it(table, suffix, retype):
    assert table(suffix.upper(), retype(SAMPLES[suffix].replace(";", "\n"))) == "0100"


@pytest.mark.parametrize(
    ("suffix", "content", "line", "cause"),
    [
        ("bench", BENCH + "y = NOT(a);z = NOT(ghost)", 5, 'gate "z" reads "ghost", which is never defined'),
        ("bench", BENCH, 3, 'output "y" is never defined'),
        ("bench", BENCH + "y = NOT(a);p = NOT(q);q = NOT(p)", 5, 'loop: "p" reads "q", which reads "p"'),
        ("bench", BENCH + "a = NOT(b)", 4, "defined twice, here and on line 1"),
        ("bench", BENCH + "y = DFF(a)", 4, "latch"),
        ("bench", BENCH + "y = AND(a, b", 4, "truncated"),
        ("bench", BENCH + "y = NOT(a, b)", 4, "one argument"),
        ("bench", BENCH + "y = AND()", 4, "no arguments"),
        ("bench", BENCH + "y = MUX(a, a, b)", 4, "unknown gate"),
        ("bench", BENCH + "y = LUT 0x18 (a, b)", 4, "4 bits"),
        ("bench", BENCH + f"y = LUT 0x1 ({'a, ' * 40}b)", 4, "limit"),
        ("bench", "\x1b[2J", 1, '"?[2J"'),
        ("bench", "INPUT(a)", None, "no outputs"),
        ("bench", " ;", None, "empty"),
        ("txt", BENCH, None, ".bench"),
        ("aag", "aag 1 0 1 1 0;2 3;2;", 2, "latch"),
        ("aag", "aag 1 1 0 0 0 0 0 1;2;1;2;", 1, "justice"),
        ("aag", "aag 3 2 0 1 1;2;4;6;", 4, "truncated"),
        ("aag", "aag 9 2 0 1 1;2;14;6;6 2 1", 5, "truncated"),
        ("aag", "aag 3 2 0 1 0;2;4;2;6 2 4;", 5, "after the last gate"),
        ("aag", "aag 3 1 0 1 1;2;6;6 2 5;", 4, "never defined"),
        ("aag", "aag 2 1 0 1 0 0 1;2;2;4;", 4, "never defined"),
        ("aag", "aag 2 1 0 1 1;2;4;4 2 5;", 4, "loop"),
        ("aag", "aag 2 1 0 1 1;2;2;2 1 1;", 4, "twice"),
        ("aag", "aag 1 1 0 1 0;3;2;", 2, "even"),
        ("aag", "aag 1 1 0 1 0;2;4;", 3, "2M + 1"),
        ("aag", "aag 1 1 0 1 0;2;2;o1 y;", 4, "names nothing"),
        ("aig", "aig 4000000000 4000000000 0 1 0;2;", 1, "limit"),
        ("aig", "aig 4000000000 0 0 1 4000000000;2;", 1, "limit"),
        ("aig", "aig 5 2 0 1 1;6;", 1, "I + L + A"),
        ("aig", b"aig 3 2 0 1 1\n6\n\x01", None, "byte 17, the file is truncated"),
        ("aig", b"aig 3 2 0 1 1\n6\n\x00\x01", None, "from 0 to 5"),
        ("aig", b"aig 3 2 0 1 1\n6\n\x02\x05", None, "from 0 to 5"),
        ("aig", b"aig 3 2 0 1 1\r\n6\r\n\x01\x03", 1, "line ends"),
        ("blif", BLIF + ".latch a y 0;.end", 4, "latch"),
        ("blif", BLIF + ".subckt $_DFF_P_ C=a D=b Q=y;.end", 4, "latch"),
        ("blif", BLIF + ".names a b y;11 1;", 5, "more rows: the file may be truncated"),
        ("blif", BLIF + ".conn a y", 4, "no line end"),
        ("blif", BLIF + ".conn t y;", 4, "never defined: the file may be truncated"),
        ("blif", PART + BLIF, 9, "model could go on"),
        ("blif", BLIF + ".names a b y;11 1;00 0;.end", 6, "all end in"),
        ("blif", BLIF + ".names a b y;1 1;.end", 5, "row of 2"),
        ("blif", BLIF + ".conn a y;.conn b y;.end", 5, "twice"),
        ("blif", BLIF + ".gate and2 A=a B=b O=y;.end", 4, "cell library"),
        ("blif", BLIF + ".subckt part p=a r=y;.end", 4, "not in the file"),
        ("blif", BLIF + ".subckt part z=a;.end;" + PART, 4, 'no port "z"'),
        ("blif", BLIF + ".subckt part $1=a;.end;" + PART, 4, "hierarchy -top"),
        ("blif", BLIF + ".subckt part p=a r=y;.end;" + PART, 9, "never defined"),
        ("blif", BLIF + ".subckt m a=a b=b y=y;.end", 1, '"m" contains "m"'),
        ("cnf", "1 2 0", 1, "header"),
        ("cnf", "p cnf 1 1;2 0", 2, "variable 2"),
        ("cnf", "p cnf 2 2;1 0", 2, "truncated"),
        ("cnf", "p cnf 2 1;1 2", 2, "truncated"),
        ("cnf", "p cnf 2 1;1 0;2 0", 3, "more clauses"),
        ("cnf", "p cnf 2 1;1 x2 0", 2, "literal"),
        ("cnf", "p cnf 2 2;1;x2 0", 3, "does not end with 0"),
        ("cnf", "p cnf 2 2;x;x2 0", 3, "no literals"),
        ("cnf", "p cnf 2 1;1 0;x", 3, "truncated"),
        ("cnf", "p cnf 2 2;x1 0 1 2 0", 2, "a line of its own"),
        ("cnf", "p cnf 2 1;1 0;x1 2 0", 3, "more clauses"),
        ("cnf", "p cnf 99999999999 1;1 0", 1, "limit"),
        ("cnf", f"p cnf {'9' * 5000} 1;1 0", 1, "limit"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_refusals(refusal, suffix, content, line, cause):
    message = refusal(suffix, content)
    assert message.startswith(f", line {line}: " if line else ": ")
    assert cause in message


def test_an_output_goes_by_name_before_index(table, refusal):
    content = "INPUT(1);OUTPUT(1);OUTPUT(y);OUTPUT(z);y = NOT(1);z = vdd"
    assert [table("bench", content, output) for output in ("1", "y", "0", "2")] == ["01", "10", "01", "11"]
    assert "--output" in refusal("bench", content)
    assert 'no output "3"' in refusal("bench", content, "3")
    assert "several" in refusal("aag", "aag 1 1 0 2 0;2;2;3;o0 y;o1 y;", "y")


def test_only_the_cone_is_kept(saved):
    assert read_circuit(saved("bench", BENCH + "z = XOR(a, b);y = OR(a, b)")).gate_count == 1


def test_depth_is_no_limit(table):
    gates = "".join(f"g{index} = NOT(g{index + 1});" for index in range(20_001))
    assert table("bench", "INPUT(g20001);OUTPUT(g0);" + gates) == "10"
    models = "".join(f".model m{i};.inputs a;.outputs y;.subckt m{i + 1} a=a y=y;.end;" for i in range(3000))
    assert table("blif", models + ".model m3000;.inputs a;.outputs y;.names a y;0 1;.end") == "10"


def test_a_hierarchy_is_measured_before_it_is_flattened(refusal):
    models = "".join(f".model m{i};.subckt m{i + 1};.subckt m{i + 1};.end;" for i in range(60))
    assert "limit" in refusal("blif", models + ".model m60;.end")


@pytest.mark.parametrize(("names", "stage"), [("x2 x0 x1", 2), ("x[1] x[2] x[0]", 1), ("X_1 X_0", 1), ("b a", 0)])
def test_the_stages_of_feedback_logic(saved, names, stage):
    path = saved("blif", f".inputs {names};.outputs {names.split()[0]};.end")
    assert read_register_logic(path).output == stage


@pytest.mark.parametrize("names", ["x1 x2", "x0 x2", "x0 clock", "x0 x_0"])
def test_ambiguous_stages_are_refused(saved, names):
    with pytest.raises(UsageError, match=r"line 1: .*ambiguous"):
        read_register_logic(saved("blif", f".inputs {names};.outputs $true;.end"))


def test_the_garbage_collector_runs_again_after_a_refusal(refusal):
    refusal("bench", BENCH + "y = AND(a, y)")
    assert gc.isenabled()
