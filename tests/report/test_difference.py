import pytest

from fsrcheck.audit.comparing import compare
from fsrcheck.audit.excerpts import excerpt
from fsrcheck.report.difference import difference_lines
from fsrcheck.report.formats import render
from fsrcheck.report.overview import Overview


@pytest.mark.parametrize(("claims", "reasons"), [(5, 5), (6, 0)])
def test_many_claims_that_were_not_run_are_named_without_their_reasons(claims, reasons):
    not_run = [{"id": f"claim-{number}", "why": "it needs Lean", "downstream": []} for number in range(claims)]
    difference = {"compared": claims, "regressions": [], "improvements": [], "not_run": not_run}
    text = "\n".join(difference_lines(difference))
    assert (text.count("claim-"), text.count("needs Lean")) == (claims, reasons)


@pytest.fixture
def hundred(results_of):
    """A hundred claims reach one helper, which has changed."""
    source = """
        def helper(): return "old"
        for number in range(100):
            @Claim(f"claim-{number}", "").by_enumeration()
            def check(): return Obligation(show=bool(helper()))
    """
    new = results_of(source.replace('"old"', r"""r"zebra $x$ <b> ``` \end{document} ell" """))
    return Overview(new, difference=compare(results_of(source), new))


def test_a_changed_definition_is_shown_once_in_the_terminal(hundred):
    text = "\n".join(difference_lines(hundred.difference))
    unwrapped = " ".join(text.split())
    assert (text.count("REGRESSION"), unwrapped.count("helper changed"), text.count("zebra")) == (100, 100, 1)
    assert "-     return 'old'\n            +     return 'zebra $x$" in text


@pytest.mark.parametrize(
    ("format_", "shown"),
    [
        ("html", "+     return &#39;zebra $x$ &lt;b&gt; ```"),
        ("md", "  ````diff\n  helper:\n    def helper():\n  -     return 'old'\n  +     return 'zebra $x$ <b> ```"),
        ("tex", r"+ ~~~~return 'zebra \$x\$ \textless{}b"),
    ],
)
def test_a_report_shows_it_once_and_as_text(hundred, format_, shown):
    report = render(format_, hundred)
    assert (report.count("zebra"), shown in report) == (1, True)


def test_a_long_line_is_shown_where_it_differs():
    old, new = (f"{'0, ' * 500}{middle}{', 0' * 500}" for middle in ("17", "18"))
    _, removed, added = excerpt("TABLE", old, new).split("\n")
    assert ("17" in removed, "18" in added, len(added) < 250) == (True, True, True)


@pytest.mark.parametrize("format_", ["html", "md", "tex"])
def test_a_report_counts_the_steps_that_were_not_run_with_their_lemma(paper, format_):
    ids = [claim["id"] for claim in paper["claims"]]
    not_run = [{"id": id_, "why": "it needs a zebra", "downstream": []} for id_ in ids]
    difference = {"compared": len(ids), "regressions": [], "improvements": [], "not_run": not_run}
    steps = sum(id_.partition(".")[0] == "lemma-9" for id_ in ids)
    for text in (render(format_, Overview(paper, difference=difference)), "\n".join(difference_lines(difference))):
        assert "zebra" not in text
        assert f"9 ({steps} claims)" in " ".join(text.split())
