import pytest

from fsrcheck.errors import UsageError


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("is fixed", "is {fixed", "line 19: this { is never closed"),
        ("is fixed", "is }fixed", "line 19: this } closes nothing"),
        ("fixed.\n\\end{lem}", "fixed.", r"line 18: \begin{lem} is never closed"),
        ("is fixed", r"\end{itemize}", r"line 19: \end{itemize} closes nothing"),
        (r"\end{document}", "", r"line 9: \begin{document} is never closed"),
        (r"\begin{document}", "", r"has no \begin{document}"),
        ("is fixed", r"\iffalse", r"line 19: \iffalse has no \fi"),
        ("is fixed", r"\input{nowhere}", 'line 19: cannot find the file "nowhere"'),
        ("is fixed", r"\input{paper}", 'line 19: "paper" includes itself'),
        ("is fixed", r"\def\again{\again\label{x}}\again", r"line 19: \again expands without end"),
        ("is fixed", "\0", "not LaTeX source"),
    ],
)
def test_a_broken_paper_is_refused_and_nothing_is_recorded(draft, old, new, message):
    stored = (draft.folder / "fingerprints.json").read_bytes()
    with pytest.raises(UsageError) as refusal:
        draft.edit(old, new).compare(accept=True)
    assert message in str(refusal.value)
    assert (draft.folder / "fingerprints.json").read_bytes() == stored


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"schema": 2', '"schema": 3', "newer"),
        ('"dependencies": {', '"dependencies": {"zero": "lost"}, "was": {', 'refers to the node "lost"'),
        ('"anchors": "', '"anchors": "x', "not a file of fingerprints"),
        ("\n}", "", "truncated"),
    ],
)
def test_damaged_fingerprints_are_refused(draft, old, new, message):
    path = draft.folder / "fingerprints.json"
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(UsageError, match=message):
        draft.compare()
