"""What specifications and C code use beyond an ANF: OR, long names, lookup constants and key bits."""

import json
import re
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck import limits
from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.notation import parse_register

c_formulas = st.recursive(
    st.sampled_from([f"x[{index}]" for index in range(4)]),
    lambda parts: (
        st.builds("{}{}{}".format, parts, st.sampled_from("^&|"), parts)
        | st.builds("{}({})".format, st.sampled_from(["", "~"]), parts)
    ),
)


@given(c_formulas, st.sampled_from([1, limits.MAX_TERMS]), st.sampled_from(["x4 = {}", "{} = x4", "({}) ^ x4", "{}"]))
def test_or_has_the_precedence_of_c_in_an_anf_and_in_a_circuit(text, most_terms, form):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(limits, "MAX_TERMS", most_terms)
        register = parse_register(form.format(text), stages=None if "x4" in form else 4)
    assert register.table.table == truth_table(4, lambda x: eval(text, {"x": x}))


@pytest.mark.parametrize("text", ["x4 = x4 + x0x1 + x2", "x4*x1 + x0 + x2", "x4 ^ x0 ^ x1 | x2", "(x4 + x0 + x1)x2"])
def test_a_circuit_too_needs_its_highest_variable_alone(text, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TERMS", 1)
    with pytest.raises(UsageError, match="x4"):
        parse_register(text)


def test_the_de_bruijn_term_stays_a_circuit():
    register = parse_register("x24 = x0 + " + "".join(f"(x{j} + 1)" for j in range(1, 24)))
    assert isinstance(register.logic, Circuit)
    assert [register.feedback([0] * 23 + [bit]) & 1 for bit in (0, 1)] == [1, 0]


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("x3 = x0 + (x1 ∨ x2)", "x3 = x0 + x1 + x2 + x1*x2"),
        ("x3 = x0 && x1 || x2", "x3 = x2 + x0*x1 + x0*x1*x2"),
        ("L2[19] = L2[0] ^ L2[1] ^ L2[18]", "x19 = x0 + x1 + x18"),
        ("L_2(t) = L_2(t-3) + L_2(t-1)", "x3 = x0 + x2"),
        ("R1_{i+3} = R1_i + R1_{i+1}", "x3 = x0 + x1"),
        ("S[t][9] = S[t][0] ^ S[t][1] & S[t][8];", "x9 = x0 + x1*x8"),
        ("S[t+1][8] = S[t][0] ^ S[t][8]", "x9 = x0 + x8"),
        ("S[t][8] = S[t-1][0] ^ S[t-1][8]", "x9 = x0 + x8"),
        ("x3' = x0 + x1", "x4 = x0 + x1"),
        ("x4 = x0 + x2[1] + x1(1) + 0x3", "x4 = x0 + x1 + x2"),
    ],
)
def test_spellings(text, meaning):
    assert str(parse_register(text)) == meaning


@pytest.mark.parametrize(
    "text",
    [
        "x32 = x0 + x16 + k + ((0x3A5C742E >> (x1 + 2*x9 + 4*x20 + 8*x26 + 16*x31)) & 1)",
        "x32 = k ^ x0 ^ x16 ^ (0x3a5c742eUL >> (x[31]<<4 | x[26]<<3 | x[20]<<2 | x[9]<<1 | x[1])) & 1;",
        "x32 = k ^ x0 ^ x16 ^ 979137582 >> (x1 + (x9 << 1) + x20*4 + 8x26 + (16*x31)) & 1",
        "x32 = x0 + x16 + 0x3A5C742E(x31, x26, x20, x9, x1) + k0",
        "NLF = 0x3A5C742E; x32 = k + x0 + x16 + NLF(x31, x26, x20, x9, x1)",
        "x32 = k + x0 + x16 + NLF(x31, x26, x20, x9, x1); NLF = 0x3A5C742E",
        "NLF = 0x3A5C742E\nL[i+32] = k[i] + L[i] + L[i+16] + NLF(L[i+31], L[i+26], L[i+20], L[i+9], L[i+1])",
        "s(t+32) = k_t ⊕ s(t) ⊕ s(t+16) ⊕ F(s(t+31), s(t+26), s(t+20), s(t+9), s(t+1))\nF = 0x3A5C742E",
    ],
)
def test_keeloq(text, shared):
    entries = json.loads((shared / "data/ciphers.json").read_text())
    (keeloq,) = (entry["characteristic"] for entry in entries if entry["name"] == "keeloq-k0")
    assert str(parse_register(text, fixed={"k": 0}).characteristic) == keeloq
    assert str(parse_register(text, fixed={"k": 1}).characteristic) == f"{keeloq} + 1"


@given(st.integers(0, 2**16 - 1), st.permutations(range(4)))
def test_a_lookup_reads_the_digit_of_its_index(table, order):
    expected = bytes(table >> sum((x >> j & 1) << w for w, j in enumerate(order)) & 1 for x in range(16))
    index = " + ".join(f"{2**weight}*x{j}" for weight, j in enumerate(order))
    for text in f"({table:#x} >> ({index})) & 1", f"{table:#x}({', '.join(f'x{j}' for j in reversed(order))})":
        assert parse_register(text, stages=4).table.table == expected


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("x2 = x0 + key_bit*x1 + en", {"key_bit": 1, "en": 0}),
        ("x2 = x0 + k[3]x1 + k_4", {"k3": 1, "k[4]": 0}),
        ("x2 = x0 + k3*x1 + k4", {"k": 0, "k3": 1}),
        ("x2 = k ^ 1 ^ x0 ^ k(x1 + 0)", {"k": 1}),
        ("x2 = x0 + K1[7]*x1", {"K1[7]": 1}),
    ],
)
def test_key_bits(text, fixed):
    assert str(parse_register(text, fixed=fixed)) == "x2 = x0 + x1"


@pytest.mark.parametrize(
    ("text", "fixed", "message"),
    [
        ("x2 = x0 + k", {}, "--set k=0"),
        ("x2 = k ^ 0xE(x1, x0)", {}, "--set k=0"),
        ("x2 = x0 + key", {}, "--set key=0"),
        ("k3 + x2 + x0", {}, "--set k3=0"),
        ("x2 = x0 + k0 + k1", {"k0": 1}, "--set k1=0"),
        ("x2 = x0", {"k": 1}, "has no bit of that name"),
        ("x2 = x0 + x1", {"x1": 1}, "not a key bit"),
        ("x2 = x0 + k", {"k": 2}, "a bit is 0 or 1"),
        ("x2 = x0 + k1", {"k1": 0, "k[1]": 1}, "both 0 and 1"),
        ("x3 = x0 | x1 && x2", {}, "add brackets"),
        ("x3 = x0 ^ x1 || x2", {}, "add brackets"),
        ("x^3 | 1", {}, "no OR"),
        ("x3 = 0x1F(x0, x1)", {}, "more than the 4 binary digits"),
        ("x3 = (0xE >> (x0 + 4*x1)) & 1", {}, "weights 1, 2, 4"),
        ("x3 = (0xE >> (x0 + x1 << 1)) & 1", {}, "not understood"),
        ("x3 = x2 + 0xE >> (x0 + 2*x1) & 1", {}, "not understood"),
        ("x3 = (0xE >> (x0 + 2*x1)) & 3", {}, "not understood"),
        ("x3 = x0 + 0x3A5C742E", {}, "not understood"),
        ("x3 = NLF(x0, x1)", {}, "add a line NLF = 0x"),
        ("x9 = 0x1(x0,x1,x2,x3,x4,x5,x6,x7,x8)", {}, "limit of 8 bits"),
        ("x3 = 0x6(x0, x1) + x2 >> 1", {}, '">>" is neither'),
    ],
)
def test_the_cause_is_named(text, fixed, message):
    with pytest.raises(UsageError, match=re.escape(message)):
        parse_register(text, fixed=fixed)


def test_a_polynomial_that_has_lost_its_carets_is_read_with_a_warning():
    with pytest.warns(UserWarning, match=re.escape("write x^16 + x^5 + x^4 + x^3 + 1")):
        assert str(parse_register("X16+X5+X4+X3+1")) == "x16 = x3 + x4 + x5 + 1"


@pytest.mark.parametrize("text", ["x4 + x0 + 1", "x4 = x1 + 1", "x4 + x1", "x4 + x1*x2 + 1", "x[4] + x[1] + 1", "x1^1"])
def test_other_functions_get_no_warning(text):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        parse_register(text)
    assert not caught


def test_a_name_from_a_program_may_stand_before_the_feedback():
    assert str(parse_register("new_bit = s[0] ^ s[1] & s[2];", stages=4)) == "x4 = x0 + x1*x2"
