from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fsrcheck import limits
from fsrcheck.circuit.bits import to_word, truth_table
from fsrcheck.circuit.formats import read_register_logic
from fsrcheck.errors import UsageError

one_folder = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
PORTS = ".inputs clk other;.outputs a;"
KEYED = ".inputs k[5] k[4] k[6] on;.outputs a;.latch f a;.names on k[4] k[5] k[6] f;1100 1;.end"


def tables(cells):
    return [list(truth_table(len(cells.names), circuit)) for circuit in (*cells.next_values, cells.output)]


def written(suffix, ands, reads, output, shuffled):
    """Variables 1 and 2 are inputs, 3 to 5 are flip-flops, and the rest are AND gates of AIGER's literals."""
    cells, gates = list(zip((6, 8, 10), reads, strict=True)), list(enumerate(ands, 6))
    if suffix == "aag":
        cells = shuffled(cells)
        rows = [f"aag {5 + len(ands)} 2 3 1 {len(ands)}", "2", "4", *(f"{q} {d} {q}" for q, d in cells), str(output)]
        rows += shuffled([f"{2 * gate} {left} {right}" for gate, (left, right) in gates])
        return ";".join([*rows, "i0 n2", "i1 n4", *(f"l{index} n{q}" for index, (q, _) in enumerate(cells)), ""])
    inverter, flip_flop, gate_form, *rows = {
        "bench": ["n{1} = NOT(n{0})", "n{} = DFF(n{})", "n{2} = AND(n{0}, n{1})", "n0 = gnd", "INPUT(n2)", "INPUT(n4)"],
        "blif": [
            ".names n{} n{};0 1",
            ".latch n{1} n{0} re c 1",
            ".names n{} n{} n{};11 1",
            ".names n0",
            ".inputs n2 n4 c",
        ],
    }[suffix]
    rows += [inverter.format(even, even + 1) for even in range(0, 12 + 2 * len(ands), 2)]
    rows += [flip_flop.format(*cell) for cell in cells] + [gate_form.format(*pair, 2 * gate) for gate, pair in gates]
    return ";".join([*shuffled(rows), f"OUTPUT(n{output})" if suffix == "bench" else f".outputs n{output};.end"])


@st.composite
def designs(draw):
    ands = [draw(st.tuples(*[st.integers(0, 11 + 2 * gate)] * 2)) for gate in range(draw(st.integers(0, 12)))]
    literal = st.integers(0, 11 + 2 * len(ands))
    return ands, draw(st.tuples(literal, literal, literal)), draw(literal)


@one_folder
@given(designs(), st.integers(0, 3), st.randoms())
def test_every_format_and_order_steps_as_the_design_does(saved, design, inputs, random):
    ands, reads, output = design
    fixed = {"n2": inputs & 1, "n4": inputs >> 1}
    texts = {
        suffix: written(suffix, *design, lambda rows: random.sample(rows, len(rows)))
        for suffix in ("aag", "bench", "blif")
    }
    read = [read_register_logic(saved(suffix, text), fixed) for suffix, text in texts.items()]
    assert len({cells.names for cells in read}) == 1
    for state in range(8):
        values = [0, 1] + [bit ^ sign for bit in to_word(inputs | state << 2, 5) for sign in (0, 1)]
        for left, right in ands:
            values += [values[left] & values[right], 1 - (values[left] & values[right])]
        for cells in read:
            literals = [int(name[1:]) for name in cells.names]
            word = [values[literal] for literal in literals]
            assert [logic(word) & 1 for logic in cells.next_values] == [values[reads[q // 2 - 3]] for q in literals]
            assert cells.output(word) & 1 == values[output]


@pytest.mark.parametrize("suffix", ["aag", "bench", "blif"])
@one_folder
@given(designs(), st.integers(0, 400), st.integers(0, 5), st.text("0189 ;.=(,l", max_size=3))
def test_damage_gives_no_traceback(saved, suffix, design, position, length, inserted):
    text = written(suffix, *design, list)
    position %= len(text)
    with suppress(UsageError):
        read_register_logic(saved(suffix, text[:position] + inserted + text[position + length :]), {"n2": 0, "n4": 1})


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("OUTPUT(a);a = DFF(f);c = DFF(a);b = DFF(c);f = XOR(a, b)", ("b", "c", "a")),
        ("OUTPUT(b);a = DFF(c);b = DFF(a);c = DFF(b)", ("b", "a", "c")),
        ("OUTPUT(f);s10 = DFF(f);s9 = DFF(f);f = XOR(s9, s10)", ("s9", "s10")),
        ("OUTPUT(y);y = DFF(f);s[0] = BUF(y);s[1] = DFF(f);f = NOT(y)", ("s[0]", "s[1]")),
    ],
)
def test_the_order_and_the_names(saved, text, names):
    assert read_register_logic(saved("bench", text)).names == names


def test_a_subcircuit_brings_its_flip_flops(saved):
    text = f".model top;{PORTS}.subckt ff c=clk d=b q=a;.subckt ff c=clk d=f q=b;.names a f;0 1;.end;"
    cells = read_register_logic(saved("blif", text + ".model ff;.inputs c d;.outputs q;.latch d q re c;.end"))
    assert tables(cells) == [[0, 0, 1, 1], [1, 0, 1, 0], [0, 1, 0, 1]]


def test_a_flip_flop_can_be_observed(saved):
    path = saved("bench", "a = DFF(b);b = DFF(f);f = NOT(a);c = BUF(b)")
    assert [read_register_logic(path, output=name).output.output for name in "abc"] == [0, 1, 1]
    with pytest.raises(UsageError, match="name a flip-flop with --output"):
        read_register_logic(path)


@pytest.mark.parametrize(
    ("fixed", "bit"),
    [({"on": 0}, 0), ({"on": 1, "k": 1}, 1), ({"on": 1, "k": 4}, 0), ({"k[6]": 0, "on": 1, "k": 5}, 1)],
)
def test_a_bus_takes_a_number(saved, fixed, bit):
    assert tables(read_register_logic(saved("blif", KEYED), fixed))[0] == [bit, bit]


@pytest.mark.parametrize(
    ("suffix", "text", "fixed", "cause"),
    [
        ("blif", KEYED, {}, 'no value: "on", 3 bits of "k"; fix each with --set'),
        ("blif", KEYED, {"on": 2}, '"on" 0 or 1'),
        ("blif", KEYED, {"k": 8}, "at most 3 bits"),
        ("blif", KEYED, {"of": 0}, '"of", which is no input; the inputs are "on"'),
        ("blif", PORTS + ".latch b a re clk;.latch a b re other;.end", {}, "line 4: there are several clocks"),
        ("blif", PORTS + ".latch b a re clk;.latch a b fe clk;.end", {}, "falling edge"),
        ("blif", PORTS + ".latch a a re g;.names clk other g;11 1;.end", {"other": 1}, "line 3: .* gated"),
        ("blif", PORTS + ".latch b a re clk;.latch a b re a;.end", {}, "derived"),
        ("blif", PORTS + ".latch clk a re clk;.end", {"clk": 1}, "read as data"),
        ("blif", PORTS + ".latch a a ah clk;.end", {}, "level-sensitive"),
        ("blif", PORTS + ".latch a a up clk;.end", {}, "type of a .latch"),
        ("blif", PORTS + ".latch a a clk;.end", {}, "expected .latch"),
        ("blif", PORTS + ".latch ghost a;.end", {}, "line 3: .*ghost"),
        ("blif", PORTS + ".latch a a;.latch a a;.end", {}, "defined twice"),
        ("blif", PORTS + ".subckt $_DLATCH_P_ E=clk D=a Q=a;.end", {}, "level-sensitive"),
        ("blif", PORTS + ".subckt $dff CLK=clk D=a Q=a;.end", {}, 'run "synth"'),
        ("blif", PORTS + ".subckt $_DFF_0_ C=clk D=a Q=a;.end", {}, "not read"),
        ("blif", PORTS + ".subckt $_DFFE_PP_ C=clk D=a Q=a;.end", {}, "connections C, D, E, Q"),
        ("blif", PORTS + ".subckt $_DFF_PP0_ C=clk D=a Q=a R=a;.end", {}, "asynchronous"),
        ("bench", "INPUT(c);OUTPUT(a);a = DFF(a, c)", {}, "no agreed order"),
        ("bench", "INPUT(a);OUTPUT(a)", {"a": 1}, "each input is a stage"),
        ("aag", "aag 2 1 1 1 0;2;4 2;4;", {}, 'no value: "i0"'),
        ("aag", "aag 2 1 1 1 0;2;4 4 2;4;", {}, "a latch starts as"),
        ("aag", "aag 2 1 1 1 0 0 1;2;4 4;4;2;", {}, "constraints"),
        ("aag", "aag 2 0 2 1 0;2 4;4 2;4;l0 a;l1 a;", {}, "several flip-flops are named"),
    ],
)
def test_refusals(saved, suffix, text, fixed, cause):
    with pytest.raises(UsageError, match=cause):
        read_register_logic(saved(suffix, text), fixed)


@pytest.mark.parametrize(("limit", "value"), [("MAX_STAGES", 2), ("MAX_FILE_GATES", 10)])
def test_limits(saved, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(UsageError, match="more than the limit"):
        read_register_logic(saved("bench", "OUTPUT(a);a = DFF(f);b = DFF(f);c = DFF(f);f = XOR(a, b, c)"))
