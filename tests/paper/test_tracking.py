import hashlib
import re

import pytest

from fsrcheck.claims.paper_findings import needs_attention
from fsrcheck.errors import UsageError
from fsrcheck.report.paper import paper_lines

END = r"\end{document}"
NEW_LEMMA = r"\begin{lem}Something new.\end{lem}"
FIRST_LEMMA = "\\begin{lem}\\label{period}\\label{also}\nThe period of $\\state{v}$ divides its length.\n\\end{lem}\n"
FIGURE = r"\begin{figure}[h]\usebox{\drawing}\caption{A ring}\label{ring}\end{figure}"


def erratum_state(draft):
    return draft.compare()["errata"][0]["state"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" ", "\n  "),
        ("\n", " "),
        ("\n", " % a comment with { and \\begin{lem}\n\n"),
        (r"\pf Each", r"\begin{proof} Each"),
        ("[h]", "[tbp]"),
        ("Complements", r"\label{late}Complements"),
        ("many people", "very many people"),
        (END, rf"\iffalse \ifx ab \fi {NEW_LEMMA} \fi {END}"),
        (END, rf"\begin{{comment}} {{ {NEW_LEMMA} \end{{comment}} {END}"),
        (END, r"\verb|\begin{lem}| \url{a%b} \begin{verbatim} } \end{verbatim}" + END),
        (END, END + NEW_LEMMA + "}"),
    ],
)
def test_what_is_no_change(draft, old, new):
    assert not needs_attention(draft.edit(old, new).compare())
    assert erratum_state(draft) == "still printed"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_and_line_ends_are_no_change(draft, encoding):
    draft.path.write_bytes(draft.path.read_text().replace("\n", "\r\n").encode(encoding))
    assert not needs_attention(draft.compare())


def test_moving_is_no_change(draft):
    draft.edit(FIRST_LEMMA, "").edit(END, FIRST_LEMMA + END)
    draft.edit(FIGURE, "").edit("which is", FIGURE + "which is")
    assert not needs_attention(draft.compare())


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("divides", "exceeds", ["period"]),
        ("all the way", "half way", ["period"]),
        ("mathbf", "overline", ["period"]),
        (FIRST_LEMMA, "", ["period"]),
        ("is fixed", "moves", ["zero", "zero.step"]),
        ("stays zero", "stays one", ["zero", "zero.step"]),
        ("Nothing else", "Little else", ["zero"]),
        ("(8,5)", "(9,5)", ["ring"]),
        ("same weight", "same length", ["weight"]),
        ("Every rotation", "Almost\nEvery rotation", ["weight"]),
        ("Complements", "Reversals", ["commute"]),
    ],
)
def test_an_edit_changes_its_claims_until_accepted(draft, old, new, changed):
    findings = draft.edit(old, new).edit(r"\section", "\n\n\n\\section").compare()
    assert (findings["changed"], findings["unclaimed"]) == (changed, [])
    assert not needs_attention(draft.compare(accept=True))
    assert not needs_attention(draft.compare())


@pytest.mark.parametrize(("word", "claim"), [("weight", "weight"), ("commute", "commute")])
def test_an_accepted_passage_is_still_followed(draft, word, claim):
    draft.edit(r"\section", "\n" * 9 + r"\section").edit(word, "first edit, of some length,").compare(accept=True)
    assert draft.edit("some length", "another length").compare()["changed"] == [claim]


def test_accepting_says_where_it_wrote(new_draft, fsrcheck):
    draft = new_draft()
    run = fsrcheck("audit", "--proofs", draft.folder, "--paper", draft.path, "--accept-paper")
    written = draft.folder.resolve() / "fingerprints.json"
    assert run.code == 0 and written.is_file() and f"wrote {written}\n" in run.err


def test_an_accepted_removal_stays_listed(draft):
    assert draft.edit(FIRST_LEMMA, "").compare()["changes"][0]["why"] == "removed"
    assert draft.compare(accept=True)["gone"] == ["period"]
    assert draft.edit(END, FIRST_LEMMA.replace("divides", "is") + END).compare()["changed"] == ["period"]


@pytest.mark.parametrize(
    ("lemma", "name"),
    [
        (NEW_LEMMA, "lemma at paper.tex:29"),
        (r"\begin{corollary}\label{new}Something new.\end{corollary}", "new"),
        (r"\begin{lem}\label{zero}Something new.\end{lem}", "zero"),
        (r"\newcommand{\thm}[2]{\begin{lem}\label{#1}#2\end{lem}}\thm{new}{Something new.}", "new"),
    ],
)
def test_a_new_statement_is_unclaimed_until_accepted_and_again_once_edited(draft, lemma, name):
    findings = draft.edit(END, lemma + END).compare()
    assert (findings["unclaimed"], findings["changed"]) == ([name], [])
    assert not needs_attention(draft.compare(accept=True))
    assert draft.edit("Something", "Nothing").compare()["unclaimed"] == [name]


def test_an_edited_erratum_stays_edited_until_the_text_returns(draft):
    draft.edit("recieve", "receive").compare(accept=True)
    assert erratum_state(draft) == "edited"
    assert erratum_state(draft.edit("receive", "recieve")) == "still printed"


def test_a_selection_is_compared_and_accepted_alone(draft):
    draft.edit("divides", "exceeds").edit("(8,5)", "(9,5)")
    assert draft.compare("ring")["changed"] == ["ring"]
    assert not needs_attention(draft.compare("ring", accept=True))
    assert draft.compare()["changed"] == ["period"]


@pytest.mark.parametrize("command", [r"\input{parts/one}", r"\include{parts/one}", "\\input parts/one.tex\n"])
def test_included_files_are_followed(draft, command):
    part = draft.path.parent / "parts" / "one.tex"
    part.parent.mkdir()
    part.write_text(FIRST_LEMMA)
    assert not needs_attention(draft.edit(FIRST_LEMMA, command).compare())
    part.write_text(FIRST_LEMMA + NEW_LEMMA)
    assert draft.compare()["unclaimed"] == ["lemma at parts/one.tex:4"]


def test_claims_without_fingerprints_are_not_passed(new_draft):
    draft = new_draft()
    findings = draft.compare()
    assert needs_attention(findings)
    assert (len(findings["unrecorded"]), findings["compared"], erratum_state(draft)) == (6, 0, "not tracked")
    assert not (draft.folder / "fingerprints.json").exists()


def test_the_original_text_needs_no_fingerprints(draft, claims):
    digest = hashlib.sha256(draft.path.read_bytes()).hexdigest()
    source = (draft.folder / "mine.py").read_text() + f"Subject('t', sha256='{digest}')"
    pinned = type(draft)(draft.path, claims(source, folder="pinned"))
    assert not needs_attention(pinned.compare())
    pinned.edit("recieve", "receive").compare(accept=True)
    assert erratum_state(pinned) == "not tracked"


def test_a_place_without_text_cannot_be_accepted(new_draft):
    with pytest.raises(UsageError, match="line 99: lost is placed here"):
        new_draft('Claim("lost", "s", where=Place("x", "1", 99), expect="assumed")').compare(accept=True)


def test_the_fingerprints_hold_no_text_and_are_stable(draft):
    stored = (draft.folder / "fingerprints.json").read_text()
    assert not re.search("rotation|recieve|divides", stored)
    draft.compare(accept=True)
    assert (draft.folder / "fingerprints.json").read_text() == stored


def test_the_report_names_each_finding(draft):
    draft.edit("divides", "exceeds").edit("recieve", "receive").edit(END, NEW_LEMMA + END)
    report = " ".join(" ".join(paper_lines(draft.compare())).split())
    assert "changed Lemma 1 (paper.tex:15) was edited: period" in report
    assert "unclaimed lemma without a label (paper.tex:29)" in report
    assert "edited weight: typo in a sentence (paper.tex:14)" in report


def test_an_erratum_that_is_not_tracked_is_counted(new_draft):
    assert "0 edited, 1 not tracked." in " ".join(" ".join(paper_lines(new_draft().compare())).split())
