from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck.report.html.mathml import typeset


def parsed(text):
    return ElementTree.fromstring(f"<p>{typeset(text)}</p>")


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (r"$a<b$ & c", "a<b & c"),
        (r"$\mathbf{0} \in \mathfrak{C}$", "𝟎∈ℭ"),
        (r"$\mathbb{Z}_2 * \mathcal{A}$", "ℤ2∗𝒜"),
        (r"$\input{x}$", r"$\input{x}$"),
        (r"$\text{<b>}$", r"$\text{<b>}$"),
        ("$x^$", "$x^$"),
    ],
)
def test_what_is_shown(text, shown):
    assert "".join(parsed(text).itertext()) == shown


def test_a_formula_can_break_after_an_operator_but_not_before_its_full_stop():
    assert ["".join(part.itertext()) for part in parsed("$f(a+b) = c + d$.")] == ["f(a+b)=", "c+", "d."]


@given(st.lists(st.sampled_from([*"<>&\"'{}^_$x1 ", r"\text{", r"\mathrm{", r"\frac", "script", "&#x3C;", r"\left("])))
def test_a_formula_gives_only_mathematics(parts):
    for element in parsed(f"${''.join(parts)}$").iter():
        assert element.tag in ("p", "span", "code") or element.tag.startswith("m")


def test_a_bar_or_a_hat_spans_all_that_it_marks():
    assert "".join(parsed(r"$\overline{f(v)}$").find(".//*[@class='overline']").itertext()) == "f(v)"
    assert parsed(r"$\widehat{f(v)}$").find(".//mover/mo").get("stretchy") == "true"
