"""Results that go beyond the text are reported apart from its audit, each as far as it was established."""

import pytest

from fsrcheck.errors import UsageError
from fsrcheck.report import latex, markdown
from fsrcheck.report.formats import render
from fsrcheck.report.overview import Overview

CLAIMS = """
Subject("Notes", beyond={"extra": "more is <true>", "bold": "much more is true"})
for name, truth in ("lemma", True), ("extra", True), ("extra.part", True), ("bold", False):
    Claim(name, f"The statement {name.upper()}.").by_enumeration()(lambda truth=truth: Obligation(show=truth))
"""


@pytest.fixture
def overview(results_of):
    return Overview(results_of(CLAIMS))


def test_a_result_takes_its_parts_out_of_the_audit(overview):
    assert list(overview.beyond) == ["extra", "extra.part", "bold"]
    assert [claim["id"] for claim in overview.of_the_text] == ["lemma"]


@pytest.mark.parametrize("format_", ["md", "tex"])
def test_the_full_report_states_them_under_their_own_heading_only(overview, format_):
    audit, beyond = render(format_, overview).split("Beyond the paper")
    assert ("LEMMA" in audit, "EXTRA" in audit, "EXTRA.PART" in beyond) == (True, False, True)


def test_the_page_has_a_section_for_them(overview):
    section = render("html", overview).split('<section id="beyond">')[1].split("</section>")[0]
    assert "More is &lt;true&gt;" in section
    assert "refuted" in section


@pytest.mark.parametrize("module", [markdown, latex])
def test_the_summary_says_no_more_than_was_found(overview, module):
    beyond = module.render_summary(overview).split("Beyond the paper")[1]
    assert "Checked only at some sizes: more is" in beyond
    assert "False as stated: much more is true." in beyond


def test_an_unknown_id_is_refused(results_of):
    with pytest.raises(UsageError, match='beyond names the unknown claim "bold"'):
        results_of(CLAIMS.replace('("bold", False)', '("other", False)'))
