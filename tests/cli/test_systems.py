"""``analyze`` on systems, and ``simulate``."""

import pytest

PAIR = "s[i+4] = s[i] + s[i+1]\nb[i+3] = s[i] + b[i] + b[i+1]*b[i+2]"
PRODUCT = "a[i+2] = a[i] + a[i+1]\nb[i+3] = b[i] + b[i+1]\nz[i+1] = a[i]*b[i]"
LARGE = "a[i+20] = a[i] + a[i+3]\nb[i+17] = b[i] + b[i+3]\nz[i+1] = a[i]*b[i]"


def words(run):
    return " ".join(run.out.split())


def test_a_system_that_is_a_register(fsrcheck):
    run = fsrcheck("analyze", PAIR)
    assert run.code == 0
    assert "7 bits (s[i] … s[i+3], b[i] … b[i+2]), output b" in words(run)
    assert "States below are that register's" in words(run) and "decomposable yes" in words(run)


def test_a_system_that_is_no_register(fsrcheck, tmp_path):
    run = fsrcheck("analyze", PRODUCT, "--plot", tmp_path / "cycles.svg")
    assert run.code == 0 and (tmp_path / "cycles.svg").exists()
    assert "It is no single register." in words(run) and "do not apply" in words(run)
    run = fsrcheck("analyze", PRODUCT, "--cycles", "--decompose", "--json")
    assert (run.code, run.json["recurrence"], run.json["decomposable"]["answer"]) == (3, None, "unknown")
    assert (run.json["cycles"]["lengths"], run.json["cycles"]["transient"]) == ({"1": 1, "3": 1, "7": 1, "21": 1}, 32)


def test_a_system_for_which_no_register_is_found(fsrcheck):
    run = fsrcheck("analyze", LARGE)
    assert run.code == 3 and "was found, though there may be one" in words(run) and "It is no" not in words(run)
    fsrcheck("analyze", LARGE, "--cycles").refused("--cycles-up-to")
    fsrcheck("analyze", PAIR, "--has-subfsr", LARGE).refused("--has-subfsr", "none was found")
    run = fsrcheck("analyze", LARGE, "--cycles-up-to", "100000", "--timeout", "2", "--json")
    assert run.code == 3 and not run.json["short_cycles"]["complete"]


def test_the_limit(fsrcheck):
    result = fsrcheck("analyze", "x^12 + 1", "--subfsrs", "--decompose", "--limit", "3", "--json").json
    assert len(result["reducible"]["subfsrs"]) == 3 and len(result["decomposable"]["factors"]) <= 3


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        (["x^4 + x + 1", "--state", "1"], "10001001"),
        (["0, 1", "--stages", "4", "--state", "0x1"], "10001001"),
        (["x2 = x0 + k", "--set", "k=1", "--state", "0"], "00110011"),
        ([PAIR, "--output", "s", "--state", "71"], "10001001"),
        ([PAIR, "--state", "10"], "10010010"),
    ],
)
def test_simulate(fsrcheck, arguments, output):
    assert fsrcheck("simulate", *arguments, "--steps", "8", "--json").json == {"output": output}


def test_simulate_a_netlist(fsrcheck, tmp_path):
    (path := tmp_path / "ring.bench").write_text("INPUT(k)\nOUTPUT(b)\na = DFF(c)\nb = DFF(a)\nc = XOR(b, k)\n")
    assert fsrcheck("simulate", path, "--set", "k=1", "--state", "1", "--steps", "6").out == "100110\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["x^4 + x + 1", "--state", "10", "--steps", "1"], "0x10 has 5 bits, but the register has only 4"),
        (["x^16 + x + 1", "--state", "0b10", "--steps", "1"], "write 0x2 for the one, or 0x0b10 for the other"),
        (["x^4 + x + 1", "--state", "1", "--steps", "10000001"], "10,000,000"),
        (["x^4 + x + 1", "--state", "g", "--steps", "1"], "hexadecimal"),
        (["x2 = x0 + k", "--set", "k", "--state", "1", "--steps", "1"], "NAME=BIT"),
        (["x2 = x0 + k", "--set", "k=0", "--set", "k=1", "--state", "1", "--steps", "1"], "two values"),
        (["a[i+1] = b[i]\nb[i+1] = a[i]", "--state", "1", "--steps", "1"], "--output"),
    ],
)
def test_what_simulate_refuses(fsrcheck, arguments, cause):
    run = fsrcheck("simulate", *arguments)
    assert run.code == 2 and cause in run.err and "Traceback" not in run.err
