import re

import pytest

from fsrcheck.errors import UsageError
from fsrcheck.notation import parse_register, read_register


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("data/grain.txt", {}, "the name of a file, which read_register reads"),
        ("x0 ⊕ x1.x2", {"stages": 4}, "is neither a variable"),
        ("x160 = x0 + (118 more terms) + x83*x90", {}, "save the output of analyze --json"),
        ("x24 = the output of a circuit", {}, "give the file that it came from"),
        ("s[i+4] = s[i] + s[i+1], i >= 0", {}, "leave out the range"),
        (r"s_{t+4} = s_t + s_{t+1}, \quad t \geq 0", {}, "leave out the range"),
        ("s_{t+4} = s_t + s_{t+1}, t ≥ 0", {}, "leave out the range"),
        ("# nothing", {}, "holds no formula"),
        ("0,1,(1,2)", {}, "add --stages N"),
        ("0,1,4", {"stages": 4}, "column 5: there is no tap 4"),
        ("16,14,13,11", {"stages": 16}, "if these are exponents, write the polynomial"),
        ("0,1,1", {"stages": 4}, "listed twice"),
        ("0,(1,2", {"stages": 4}, "column 3: a tap list has"),
        ("1", {"stages": 4}, "a tap or a constant"),
        ("x4 + x4*x1 + x0", {}, "its highest variable, x4, must appear alone"),
        ("x4 + x4 + x3", {}, "x4, must appear alone"),
        ("x0 = x1 + x3", {}, "column 6: x1 is not older"),
        ("x0", {}, "0 stages"),
        ("b_{i+4} = s_i + b_i", {}, "column 11: b_{i+4} and s_i use different letters"),
        ("s_{i+4} = s_0", {}, "different origins"),
        ("s_{i+4} = s_i+1", {}, "write s_{i+1} or s_i + 1"),
        ("s_{i+n} = s_i", {}, "the index of s_{i+n}"),
        ("s[i-1] + s[i-3]", {"stages": 4}, "counts back"),
        ("x4 + x + 1", {}, "mix a polynomial"),
        ("x4 + x1^2", {}, "belongs in a polynomial"),
        ("x4 + x0", {"stages": 4}, "there is no x4"),
        ("x4 = x0", {"stages": 5}, "has 4 stages, but --stages says 5"),
        ("f(x0,x1,x2) = x0 + x2", {}, "may be the feedback"),
        ("1 + x^17x^20 + x^80", {}, "nonlinear term"),
        ("x^4 ^ x ^ 1", {}, "a power or a sum"),
        ("(x+1)^1(x^2+1)", {}, "a power or a sum"),
        ("x^4 + x", {"feedback_polynomial": True}, "constant term 1"),
        ("1 + x3 + x4", {"feedback_polynomial": True}, "needs a polynomial"),
        ("x4 + x0\nx5 + x1", {}, "line 2, column 1: no operator"),
        ("x4 = x0 +", {}, "missing after"),
        ("x4 = x0 + * x1", {}, "missing before"),
        ("x4 != x0", {}, "operator is missing"),
        ("x4 = (x0 + x1", {}, 'column 6: "(" is never closed'),
        ("x4 = (x0 + x1]", {}, "closes no bracket"),
        ("x4 = x0 + x2 | x1", {}, "add brackets"),
        ("x4 = x0 + ... + x3", {}, "write every term"),
        ("x4 = x0 /* + x1", {}, "comment is never closed"),
        ("x^" + "9" * 5000, {}, "limit of 32,768 stages"),
        ("(x^200+1)^200", {}, "limit of 32,768 stages"),
        ("x0", {"stages": 10**12}, "limit of 32,768"),
        ("x99 = " + "".join(f"(x{j}+1)" for j in range(99)) + "+1" * 2**17, {}, "limit of 262,144 terms"),
        ("x1" + " " * 2**22, {}, "limit of 4,194,304 characters"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_the_cause_is_named(text, options, message):
    with pytest.raises(UsageError, match=re.escape(message)):
        parse_register(text, **options)


@pytest.mark.parametrize("name", ["grain128", "r1", "lfsr-4", "my grain.txt", "folder/grain", "x4.bench", "."])
def test_a_mistyped_file_name_is_no_formula(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(UsageError, match=f"cannot read {name}"):
        read_register(name)


def test_an_error_names_the_file_and_line(tmp_path):
    (tmp_path / "r.txt").write_text("# mine\nx4 = x0\n + y1\n", encoding="utf-16")
    with pytest.raises(UsageError, match=r"r\.txt, line 3, column 4"):
        read_register(str(tmp_path / "r.txt"))


def test_a_circuit_file_has_its_own_stages(tmp_path):
    path = tmp_path / "r.bench"
    path.write_text("INPUT(x2)\nINPUT(x0)\nINPUT(x1)\nOUTPUT(f)\nf = XOR(x0, x1)\n")
    assert str(read_register(str(path))) == "x3 = x0 + x1"
    with pytest.raises(UsageError, match="3 inputs, but --stages says 4"):
        read_register(str(path), stages=4)
