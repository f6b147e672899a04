import random
import re
from pathlib import Path

import pytest

from fsrcheck.audit.storage import read_results
from fsrcheck.report import formulas, mathtext
from fsrcheck.report.latex import render
from fsrcheck.report.latex_text import literal, prose
from fsrcheck.report.overview import Overview

REPORTS = Path(__file__).resolve().parents[2] / "reports"


def article(body, options=""):
    return (
        rf"\documentclass[{options}]{{article}}\usepackage{{lmodern,amsmath,amssymb}}"
        f"\\begin{{document}}\n{body}\n\\end{{document}}"
    )


def test_the_papers_report_compiles_with_every_claim(typeset):
    overview = Overview(read_results(REPORTS))
    text = typeset(render(overview))
    assert [id_ for id_ in overview.claims if id_ not in text] == []
    assert text.count("Repair:") == len(overview.errata)


def test_a_long_word_of_bits_is_still_typeset():
    assert prose("$" + r"u_0\,1\," * 20 + "0$").count("u_0") == 20


def test_the_body_lifts_into_a_paper_of_two_columns(typeset):
    body = re.search("% BEGIN APPENDIX.*% END APPENDIX", render(Overview(read_results(REPORTS))), re.DOTALL)[0]
    assert not re.search(r"\\(label|def|let|global|(re)?newcommand)\b", body)
    indent = r"\par Indent \the\parindent"
    text = typeset(article(rf"{indent}\appendix{body}" + f"\n{indent}", "twocolumn"))
    before, after = re.findall(r"Indent([\d.]+pt)", text)
    assert before == after
    assert "Trustedbase" in text


@pytest.mark.parametrize(
    "text", [r"\input{x} 5% ^^5cinput #1 & a_b ~ }{ <script>|", r'$\input{x}$ $a%$ --x <<" !` [a]']
)
def test_users_text_is_read_back_as_it_was_written(saying, typeset, text):
    shown = typeset(render(saying(text)))
    for label in ("Problem:", "Repair:", "value="):
        assert label + text.replace(" ", "") in shown
    assert shown.index("Theauditfailed") < shown.index("Conclusion")


def test_any_character_compiles(saying, typeset):
    assert "Problem:Erdős[U+4E2D][U+1F600][U+0000][U+D800]" in typeset(render(saying("Erdős 中😀\0\ud800\n\n$é$")))
    codes = [*range(0x500), *range(0x1E00, 0x2300), *map(ord, "𝔇𝔽⟨⟩")]
    assert "[U+0416]" in typeset(article("\n\n".join(literal(chr(code)) for code in codes)))


@pytest.mark.parametrize("text", ["W" * 300_000, "中" * 500, f"$x_{{{'1' * 300}}}$ $({'1,' * 200})$"], ids=len)
def test_long_words_formulas_and_ids_do_not_overflow(saying, typeset, text):
    overview = saying(text)
    overview.results["claims"][0]["id"] = "m" * 200
    assert "m" * 200 in typeset(render(overview))


def test_whatever_is_called_safe_compiles(typeset):
    names = [*mathtext.SYMBOLS, *mathtext.OPERATOR_NAMES, *mathtext.FONTS, *mathtext.ACCENTS, *mathtext.SIZERS]
    names += [*"{}|,;:!", "quad", "bmod", "pmod", "not", "frac", "tfrac", "binom", "sqrt", "text"]
    commands = [f"\\{name} " for name in names]
    candidates = [
        form % command for command in commands for form in ("x^%s", r"\hat%s", r"\not%s", "x^1%s^2", "%s{A}'")
    ]
    draw = random.Random(0)
    for _ in range(30_000):
        kinds = draw.choices([commands, commands[-45:], "{}{}^_^_'", "xA1,([*."], k=draw.randint(2, 7))
        candidates.append("".join(map(draw.choice, kinds)))
    safe = [formula.strip() for formula in candidates if formulas.is_safe(formula)]
    assert len(safe) > 2000
    assert typeset(article("\n\n".join(prose(f"${formula}$") for formula in safe)))
