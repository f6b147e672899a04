import codecs
import json

import pytest

from fsrcheck.cli.main import main

ERRATA = r"""
from fsrcheck import Edit

def slip(line, *edits, label=None, kind="typo"):
    return Erratum(kind, Place(f"line {line}", "1", line, None, label), printed="p", repair="r", edits=edits)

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
