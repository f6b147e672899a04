import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsrcheck.report.mathtext import to_unicode


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (r"$x_{0} \oplus x^{2\ell} \le 2^{10}$", "x0 ⊕ x^(2ℓ) ≤ 2¹⁰"),
        (r"$\frac{a + b}{2} \in \mathbb{Z}$", "(a + b)/2 ∈ ℤ"),
        ("costs $5 or $6", "costs $5 or $6"),
        (r"\$x\$ is text", "$x$ is text"),
    ],
)
def test_to_unicode(text, shown):
    assert to_unicode(text) == shown


@given(st.text(r"\{}^_ax "))
def test_broken_mathematics_is_still_shown(formula):
    assert to_unicode(f"before ${formula}$").startswith("before ")
