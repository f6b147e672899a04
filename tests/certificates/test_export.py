from pathlib import Path

import pytest

from fsrcheck.certificates import export as exporting
from fsrcheck.certificates.manifest import read_manifest
from fsrcheck.errors import UsageError

CLAIMS = """
x = unknown_integer("x) (assert false")
Claim("true", "").by_smt(strength="all-sizes")(lambda: Obligation(given=x > 1, show=x > 0))
Claim("false", "", expect="refuted").by_smt(strength="all-sizes")(lambda: Obligation(show=x > 5))
Claim("other", "").by_enumeration()(lambda: Obligation(show=True))
"""


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_obligations_covers_and_counterexamples_go_out_and_recheck(fsrcheck, claims, folder, cvc5):
    assert fsrcheck("audit", "--proofs", claims(CLAIMS), "--certificates", folder).code == 0
    listed = [
        (use["claim"], use["purpose"], entry["expected"])
        for entry in read_manifest(folder)["certificates"]
        for use in entry["asked_by"]
    ]
    assert listed == [("true", "obligation", "unsat"), ("true", "cover", "sat"), ("false", "obligation", "sat")]
    finished = fsrcheck("recheck", folder, "--json")
    assert (finished.code, finished.json["checked"], finished.json["proved"]) == (0, 3, 1)


def test_a_check_that_fails_halfway_is_listed_as_not_exported(fsrcheck, claims, folder):
    source = """
    @Claim("it", "").by_smt(strength="all-sizes")
    def halfway():
        yield Obligation(show=TRUE)
        raise KeyError("oops")
    """
    assert fsrcheck("audit", "--proofs", claims(source), "--certificates", folder).code == 1
    manifest = read_manifest(folder)
    assert manifest["certificates"] == []
    assert [(entry["check"], "oops" in entry["why"]) for entry in manifest["not_exported"]] == [("halfway", True)]


def test_a_repeated_question_has_one_file_with_its_very_text(export):
    assert [path.read_text() for path in export(("a", "sat"), ("a", "sat"))] == ["a"]


def test_only_unedited_stale_files_are_removed(export, folder):
    stale, edited, kept = export(("a", "sat"), ("b", "sat"), ("c", "sat"))
    edited.write_text("my notes")
    (folder / "mine.smt2").write_text("mine")
    export(("c", "sat"))
    assert not stale.exists()
    assert set(contents(folder)) == {edited.name, kept.name, "mine.smt2", "manifest.json"}


def test_exporting_again_repairs_an_altered_file(export):
    (path,) = export(("a", "sat"))
    path.write_text("damaged")
    export(("a", "sat"))
    assert path.read_text() == "a"


@pytest.mark.parametrize("suffix", [".smt2", ".json"])
def test_an_interrupted_export_leaves_the_earlier_one(export, folder, monkeypatch, suffix):
    export(("a", "sat"))
    before, replace = contents(folder), Path.replace

    def interrupted(source, target):
        replace(source, target)
        if target.suffix == suffix:
            monkeypatch.undo()
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        export(("b", "sat"), ("c", "sat"))
    assert contents(folder) == before


def test_a_foreign_file_is_not_overwritten(export, folder):
    (path,) = export(("a", "sat"))
    (folder / "manifest.json").unlink()
    path.write_text("mine")
    with pytest.raises(UsageError, match="something else of that name"):
        export(("a", "sat"))
    assert contents(folder) == {path.name: b"mine"}


def test_a_foreign_manifest_is_refused_before_the_audit(tmp_path):
    (tmp_path / "manifest.json").write_text('{"name": "my app"}')
    with pytest.raises(UsageError, match="export to another folder"):
        exporting.prepare(tmp_path)
