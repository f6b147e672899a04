import codecs
import json

import pytest

from fsrcheck.claims.paper_findings import needs_attention
from fsrcheck.cli.main import main
from fsrcheck.errors import UsageError
from fsrcheck.paper.tracking import compare

ERRATA = r"""
from fsrcheck import Edit

def slip(line, *edits, label=None, kind="typo"):
    return Erratum(kind, Place(f"line {line}", "1", line, None, label), printed=edits[0].old, repair="r", edits=edits)

spelling = slip(14, Edit("recieve", "receive"))
beside = slip(14, Edit("any proof", "a proof"))
wrapped = slip(12, Edit("the word, which is", "that word, which is"), Edit("Every", "Each"))
step = slip(21, Edit("stays zero.", "stays zero.\nIndeed, $0 + 0 = 0$."), label="zero", kind="gap")
Claim("slips", "s", errata=[spelling, beside, wrapped], expect="assumed")
Claim("gap", "s", errata=[step], expect="assumed")
"""
REPAIRS = {
    "recieve": "receive",
    "any proof": "a proof",
    "as the word,": "as that word,",
    "Every": "Each",
    "stays zero.": "stays zero.\nIndeed, $0 + 0 = 0$.",
}


def repaired(text):
    for old, new in REPAIRS.items():
        text = text.replace(old, new)
    return text


@pytest.fixture
def draft(new_draft):
    accepted = new_draft(ERRATA)
    accepted.compare(accept=True)
    return accepted


@pytest.fixture
def revise(capsys):
    def run(draft, *, in_place=False):
        """The exit code, what became of each erratum that has an edit, and the copy."""
        output = draft.path.with_name("revised.tex")
        code = main(["revise", str(draft.path), "-o", str(output), "--proofs", str(draft.folder), "--json"])
        errata = json.loads(capsys.readouterr().out)["errata"]
        if in_place:
            draft.path.write_bytes(output.read_bytes())
        return (
            code,
            [one["why"] or one["outcome"] for one in errata if one["outcome"] != "no edit"],
            output.read_bytes(),
        )

    return run


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: b"% caf\xe9 \x81\n" + text.encode(),
        lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
        lambda text: text.replace("word,\nwhich", "word,   \n\twhich").rstrip().encode(),
    ],
    ids=["plain", "windows", "mac", "latin-1", "utf-16", "spaces"],
)
def test_all_else_is_unchanged_to_the_byte(draft, revise, saved):
    text = draft.path.read_text()
    draft.path.write_bytes(saved(text))
    assert revise(draft, in_place=True) == (0, ["applied"] * 4, saved(repaired(text)))
    assert revise(draft) == (0, ["already resolved"] * 4, saved(repaired(text)))


def states(draft, **options):
    """Of the errata of ``slips`` and ``gap``, in the order of their declaration."""
    errata = compare(draft.suite, draft.suite.matching(["slips", "gap"]), draft.path, accept=bool(options), **options)
    return [one["state"] for one in sorted(errata["errata"], key=lambda one: one["claim"] == "gap")]


def test_a_revised_text_needs_no_accepting(draft, revise):
    revise(draft, in_place=True)
    findings = draft.compare()
    assert not needs_attention(findings) and not findings["prose"]
    assert states(draft) == ["repaired"] * 4


def test_accepting_a_revised_text_keeps_both_texts_known(draft, revise):
    original = draft.path.read_text()
    revise(draft, in_place=True)
    draft.compare(accept=True)
    assert states(draft) == ["repaired"] * 4
    draft.path.write_text(original)
    assert states(draft) == ["still printed"] * 4 and not needs_attention(draft.compare())


def test_places_are_found_after_other_text_has_changed(draft, revise):
    draft.edit("\\section{Rotations}\n", "\\section{Turns}\nWe recieve help.\n\n").edit(
        "We recieve this", "We\nrecieve this"
    )
    text = draft.path.read_text()
    assert revise(draft)[2].decode() == repaired(text).replace("receive help", "recieve help")


@pytest.mark.parametrize("hidden", ["% {}\n", "\\iffalse {}\\fi ", "\\begin{{comment}}{}\\end{{comment}}"])
@pytest.mark.parametrize("word", ["recieve", "receive"])
def test_hidden_text_is_neither_repaired_nor_a_repair(draft, revise, hidden, word):
    copy = hidden.format(f"which is folklore. We {word} this fact from the literature without any proof.")
    draft.edit("We recieve", copy + "We recieve")
    assert states(draft) == ["still printed"] * 4
    assert f"{copy}We receive" in revise(draft)[2].decode()


def test_an_edited_passage_is_skipped_whole(draft, revise):
    draft.edit("Every rotation", "Every turn")
    code, outcomes, copy = revise(draft)
    assert (code, outcomes) == (1, ["its passage was edited", "applied", "applied", "applied"])
    assert b"Every turn of a word has the same weight as the word," in copy


def test_another_paper_is_not_said_to_be_edited(draft, revise):
    draft.path.write_text(r"\documentclass{article}\begin{document}Zebras graze.\end{document}")
    assert revise(draft)[:2] == (1, ["its passage was not found"] * 4)


def test_a_partial_revision_leaves_the_others_open(draft, revise):
    whole = revise(draft)[2]
    draft.edit("recieve", "receive")
    assert states(draft) == ["repaired", "still printed", "still printed", "still printed"]
    assert revise(draft) == (0, ["applied", "already resolved", "applied", "applied"], whole)


def test_half_of_an_erratums_edits_is_a_change(draft):
    draft.edit("Every", "Each")
    assert states(draft)[2] == "edited" and "weight" in draft.compare()["changed"]


@pytest.mark.parametrize(("old", "new"), [("0 + 0 = 0", "0 + 0 = 1"), ("Each of its bits", "One of its bits")])
def test_a_wrong_repair_is_not_resolved(draft, revise, old, new):
    revise(draft, in_place=True)
    draft.edit(old, new)
    assert states(draft) == ["repaired"] * 3 + ["edited"] and "zero" in draft.compare()["changed"]


def test_an_edit_beside_a_repair_is_seen(draft, revise):
    revise(draft, in_place=True)
    draft.edit("can happen to it", "can happen to them")
    assert states(draft) == ["repaired"] * 4 and "zero" in draft.compare()["changed"]


@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        ('Edit("long ", "")', "a long while", "a while"),
        ('Edit("for a long", "for a")', "a long while", "a while"),
        ('Edit("Registers", "Shift Registers")', "Registers", "Shift Registers"),
        ('Edit("(8,5)", "(9,5)", line=7)', "(8,5)", "(9,5)"),
        ('Edit("today", "now", line=28)', "today", "now"),
    ],
)
def test_kinds_of_edit(new_draft, revise, edit, old, new):
    draft = new_draft(f'{ERRATA}Claim("other", "s", errata=[slip(11, {edit})], expect="assumed")')
    draft.compare(accept=True)
    expected = repaired(draft.path.read_text()).replace(old, new).encode()
    assert revise(draft, in_place=True) == (0, ["applied"] * 5, expected)
    assert revise(draft) == (0, ["already resolved"] * 5, expected)
    assert not needs_attention(draft.compare()) and not draft.compare()["prose"]


@pytest.mark.parametrize(
    ("edit", "why"),
    [
        ('Edit("absent", "x")', '"absent" occurs 0 times on line 14'),
        ('Edit("th", "x")', '"th" occurs 3 times on line 14'),
        ('Edit("We recieve", "One gets")', "two edits change the same words"),
        ('Edit("fact", "ℓ")', "the file's encoding lacks a character of the new words"),
    ],
)
def test_an_edit_that_cannot_be_made_is_named(new_draft, revise, edit, why):
    draft = new_draft(f'{ERRATA}Claim("unusable", "s", errata=[slip(14, {edit})], expect="assumed")')
    draft.path.write_bytes(draft.path.read_bytes() + b"% caf\xe9")
    warnings = draft.compare(accept=True)["warnings"]
    code, outcomes, _ = revise(draft)
    assert code == 1 and why in outcomes and outcomes.count("applied") == 4
    assert any(why in warning for warning in warnings) == ("occurs" in why)


def test_without_fingerprints_nothing_is_inserted_twice(new_draft, revise):
    draft = new_draft(ERRATA)
    once = revise(draft, in_place=True)[2]
    assert once.decode().count("Indeed") == 1 and revise(draft)[2] == once


def test_a_passage_in_another_file_is_left_to_the_author(draft, revise):
    text = draft.path.read_text()
    proof = text[text.index("\\pf Each") : text.index("\\pf[")]
    part = draft.path.with_name("part.tex")
    part.write_text(proof)
    draft.edit(proof, "\\input{part}\n")
    code, outcomes, _ = revise(draft)
    assert code == 1 and outcomes[3].startswith('only the main file is copied: in part.tex, change "stays zero."')
    assert main(["revise", str(draft.path), "-o", str(part), "--proofs", str(draft.folder)]) == 2
    assert part.read_text() == proof
    part.write_text(repaired(proof))
    assert states(draft)[3] == "repaired"


@pytest.mark.parametrize("link", [None, "symlink_to", "hardlink_to"])
def test_the_input_is_never_overwritten(draft, capsys, link):
    before, output = draft.path.read_bytes(), draft.path
    if link:
        getattr(output := draft.path.with_name("link.tex"), link)(draft.path)
    assert main(["revise", str(draft.path), "-o", str(output), "--proofs", str(draft.folder)]) == 2
    assert "is also an input" in capsys.readouterr().err and draft.path.read_bytes() == before


def test_a_repair_in_other_words_can_be_marked_until_the_text_changes(draft, revise):
    draft.edit("stays zero.", "stays as it is.")
    assert states(draft, resolved=["gap"])[3] == "marked resolved"
    draft.edit("many people", "some people").compare(accept=True)
    assert states(draft)[3] == "marked resolved" and revise(draft)[1][3] == "already resolved"
    assert states(draft.edit("as it is.", "as it was."))[3] == "edited"
    assert states(draft.edit("as it was.", "zero."))[3] == "still printed"


def test_a_gap_that_a_new_sentence_closes_can_be_marked(draft):
    draft.edit("stays zero.\n", "stays zero.\nNothing is added to it.\n")
    assert states(draft, resolved=["gap"])[3] == "marked resolved"
    assert states(draft.edit("Nothing is added to it.\n", ""))[3] == "still printed"


def test_one_of_two_errata_on_a_line_is_marked(draft):
    draft.edit("recieve", "take")
    assert states(draft, resolved=["slips:1"])[:2] == ["marked resolved", "edited"]


def test_a_removed_passage_can_be_marked(draft):
    draft.edit("We recieve this fact from the literature without any proof.\n", "")
    assert states(draft, resolved=["slips:1"])[0] == "marked resolved"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("gap", "is still printed"),
        ("slips", r"name one of slips:1 \(line 14"),
        ("gap:2", "name one"),
        ("ring", "no claim"),
    ],
)
def test_a_mark_is_refused_and_nothing_is_recorded(draft, name, cause):
    before = (draft.folder / "fingerprints.json").read_bytes()
    with pytest.raises(UsageError, match=cause):
        states(draft.edit("recieve", "take"), resolved=[name])
    assert (draft.folder / "fingerprints.json").read_bytes() == before
