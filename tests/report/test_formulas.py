import json
from pathlib import Path

import pytest

from fsrcheck.report import formulas, mathtext

RESULTS = Path(__file__).resolve().parents[2] / "reports/results.json"


def test_every_formula_of_the_paper_is_safe():
    results = json.loads(RESULTS.read_text())
    texts = [claim["statement"] for claim in results["claims"]] + results["subject"]["conventions"]
    texts += [erratum[key] for erratum in results["errata"] for key in ("printed", "repair", "effect")]
    found = [piece for text in texts for piece, is_math in mathtext.pieces(text) if is_math]
    assert len(found) > 500
    assert [formula for formula in found if not formulas.is_safe(formula)] == []


@pytest.mark.parametrize("formula", ["x''^2_1", r"\left(\frac12\right)^n", r"x \text{ if } y", r"x_\mathrm{a}"])
def test_ordinary_mathematics_is_safe(formula):
    assert formulas.is_safe(formula)


@pytest.mark.parametrize(
    "formula",
    [
        *(r"\input{x}", "^^5cinput", r"\text{\input x}", r"\text{<b>}", r"\href{a}{b}", r"\def\x{}", r"a\\b"),
        *("a%", "a#", "a&b", "a`b", "é", "a\n\nb", "a\x00", "", "\\"),
        *("{a", "a}", "}{", "x^", "x^1^2", "x_1_2", "x^2'", "x'_1^2", r"\frac{a}", r"\left(a", r"a\right)", r"\big a"),
        "{" * 300 + "}" * 300,
    ],
)
def test_programs_and_broken_formulas_are_not(formula):
    assert not formulas.is_safe(formula)


def test_an_unsafe_formula_is_text_with_its_dollar_signs():
    assert list(formulas.pieces(r"$x$ $\input y$")) == [("x", True), (" ", False), (r"$\input y$", False)]
