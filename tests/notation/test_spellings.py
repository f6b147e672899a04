import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck.circuit.bits import truth_table
from fsrcheck.errors import UsageError
from fsrcheck.notation import parse_register
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.recurrence import Recurrence

registers = st.integers(1, 40).flatmap(
    lambda n: st.frozensets(st.integers(0, 2**n - 1), max_size=8).map(lambda terms: Recurrence(n, Anf(terms)))
)


@pytest.mark.parametrize(
    "text",
    [
        "x4 + x0 + x1*x2",
        "x4 + x0 + x1x2 = 0",
        "x0 + x1 x2 = x4",
        "X4 := X0 XOR X1 AND X2;",
        "x_4 = x_0 ⊕ x_1·x_2",
        "x[4] = (x[0] ^ (x[1] & x[2])) % 2",
        "x4=x0^x1&x2",
        "x₄ ≡ x₀ + x₁x₂ (mod 2)",
        "𝑠ᵢ₊₄ = 𝑠ᵢ + 𝑠ᵢ₊₁𝑠ᵢ₊₂",
        r"$s_{i+4} = s_i \oplus s_{i+1} \cdot s_{2+i} \pmod{2}.$",
        "\\begin{align*}\nb_{i+4} &= b_{i} \\\\\n & \\oplus \\left(b_{i+1}\\,b_{i+2}\\right)\n\\end{align*}",
        "state[i + 4] = state[i] + state[i+1]state[i+2]",
        "s(t+4) = s(t) + s(t+1)s(t+2)",
        "s(t) = s(t-4) + s(t−3)s(t-2)",
        "s_{i+1} = s_{i-3} + s_{i-2}s_{i-1}",
        "x4 = ~x0 ^ 1 + x1(x2 + 1) + x1x1 + 0",
        r"x4 = x0 + x1 + x1\overline{x2}",
        "\ufeff# name\r\n\r\nx4 =\tx0  // oldest\r\n + x1 /* and */ * x2 % note\r\n",
    ],
)
def test_a_function_in_many_spellings(text):
    assert str(parse_register(text)) == "x4 = x0 + x1*x2"


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("x^4 + x + 1", "x4 = x0 + x1"),
        ("x^4 + x^3 + x^2 + x + 1", "x4 = x0 + x1 + x2 + x3"),
        ("x^4 + x^2 + 1", "x4 = x0 + x2"),
        ("f(x) = 1 + x^{18} + x^{80}", "x80 = x0 + x18"),
        ("x¹⁰ + x³ + 1", "x10 = x0 + x3"),
        ("D**4 - D - 1", "x4 = x0 + x1"),
        ("x^4 ^ x^3 ^ 1", "x4 = x0 + x3"),
        ("(x+1)^3", "x3 = x0 + x1 + x2"),
        ("(x + 1)(x^2 + x + 1)²", "x5 = x0 + x1 + x2 + x3 + x4"),
        ("x(1+x)", "x2 = x1"),
        ("x", "x1 = 0"),
        ("x1^1", "x1 = 1"),
    ],
)
def test_powers(text, meaning):
    assert str(parse_register(text)) == meaning


def test_a_feedback_polynomial_is_the_reciprocal():
    grain = parse_register("1 + x^18 + x^29 + x^42 + x^57 + x^67 + x^80", feedback_polynomial=True)
    assert str(grain) == "x80 = x0 + x13 + x23 + x38 + x51 + x62"


@pytest.mark.parametrize("text", ["0,(1,2)", "[0, (1, 2)]\n", "f(x0, ..., x3) = x0 + x1x2", "x4 = x0 + x1x2"])
def test_with_stages(text):
    assert str(parse_register(text, stages=4)) == "x4 = x0 + x1*x2"


def test_the_published_registers(shared):
    for entry in json.loads((shared / "data/registers.json").read_text()):
        stages, feedback = entry["stages"], entry["feedback"]
        for text in {feedback, entry.get("taps", feedback)}:
            assert str(parse_register(text, stages=stages)) == f"x{stages} = {feedback}"


@given(registers)
def test_what_is_printed_is_read_again(register):
    assert parse_register(str(register)) == parse_register(str(register.characteristic)) == register


@given(
    registers,
    st.sampled_from(["x_{%d}", "b[i+%d]", "s(t+%d)", "x%d"]),
    st.sampled_from("+^⊕"),
    st.sampled_from(["", *"*&· "]),
)
def test_any_mix_of_signs(register, variable, plus, times):
    terms = [times.join(variable % j for j in variables_of(term)) or "1" for term in register.characteristic.monomials]
    assert parse_register(plus.join(terms)) == register


@given(
    st.recursive(
        st.sampled_from([f"x[{index}]" for index in range(4)]),
        lambda parts: (
            st.builds("{}{}{}".format, parts, st.sampled_from("^&"), parts)
            | st.builds("{}({})".format, st.sampled_from(["", "~"]), parts)
        ),
    )
)
def test_brackets_and_precedence_are_pythons(text):
    assert parse_register(text, stages=4).table.table == truth_table(4, lambda x: eval(text, {"x": x}))


@given(
    st.lists(st.sampled_from([*"x1 2^+*()[]{}_=,-i~²₁\n\\#", "x0", "x3", "x^3"])).map("".join),
    st.sampled_from([None, 4]),
)
def test_any_text_is_read_or_refused(text, stages):
    try:
        register = parse_register(text, stages=stages)
    except UsageError:
        return
    assert parse_register(str(register)) == register


def test_depth_is_no_limit():
    assert str(parse_register("x1 = " + "~(" * 20_001 + "x0" + ")" * 20_001)) == "x1 = x0 + 1"


@pytest.mark.parametrize("bracket", "([{")
def test_a_flood_of_open_brackets_is_refused_by_counting(bracket):
    with pytest.raises(ValueError, match=r"4,000,000 of its .* are never closed"):
        parse_register(bracket * 4_000_000 + "x1")
