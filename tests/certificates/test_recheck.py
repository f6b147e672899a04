import json

import pytest

from fsrcheck.certificates import rechecking
from fsrcheck.certificates.results import read_recheck
from fsrcheck.errors import UsageError
from fsrcheck.execution.local import LocalExecutor

pytestmark = pytest.mark.usefixtures("cvc5")


def script(assertion, logic="QF_LIA", sort="Int"):
    declarations = "".join(f"(declare-fun {name} () {sort})\n" for name in "xyz")
    return f"(set-logic {logic})\n{declarations}(assert {assertion})\n(check-sat)\n"


IMPOSSIBLE, POSSIBLE = script("(and (< x y) (< y x))"), script("(< x y)")


def recheck(folder):
    return rechecking.recheck(folder, LocalExecutor(1), 30, 30)


def reasons(results):
    return [entry["why"] for entry in results["failed"]]


def test_it_runs_where_z3_cannot_be_imported(fsrcheck, export, folder, tmp_path):
    export((IMPOSSIBLE, "unsat"), (POSSIBLE, "sat"))
    (tmp_path / "z3.py").write_text("raise ImportError")
    finished = fsrcheck("recheck", folder, "--json", env={"PYTHONPATH": str(tmp_path)})
    (tmp_path / "recheck.json").write_text(finished.out)
    agreed = read_recheck(tmp_path / "recheck.json")["agreed"]
    assert finished.code == 0
    assert [(entry["answer"], entry["proof"]) for entry in agreed] == [("unsat", True), ("sat", False)]


def test_altered_and_missing_files_fail(fsrcheck, export, folder):
    altered, missing = export((IMPOSSIBLE, "unsat"), (POSSIBLE, "sat"))
    altered.write_text(script("false"))
    missing.unlink()
    finished = fsrcheck("recheck", folder)
    assert finished.code == 1
    assert "was altered" in finished.out and "is missing" in finished.out and "0 of 2" in finished.out


def test_a_wrong_answer_fails(export, folder):
    export((IMPOSSIBLE, "sat"), (POSSIBLE, "unsat"))
    assert reasons(recheck(folder)) == [
        "cvc5 answers unsat, but the manifest expects sat",
        "cvc5 answers sat, but the manifest expects unsat",
    ]


def test_only_a_script_with_one_question_is_a_certificate(export, folder):
    scripts = ["", "(assert", POSSIBLE * 2, "(set-option :check-models false)" + POSSIBLE, POSSIBLE + "(assert false)"]
    export(*((text, "sat") for text in scripts))
    assert [why.partition(":")[0] for why in reasons(recheck(folder))] == ["not a valid certificate"] * len(scripts)


def test_what_cvc5_cannot_finish_is_unchecked(fsrcheck, export, folder):
    export((script("(= (+ (* x x x) (* y y y) (* z z z)) 33)", "QF_NIA"), "sat"))
    finished = fsrcheck("recheck", folder, "--timeout", 0.2, "--json")
    assert (finished.code, finished.json["checked"], len(finished.json["unchecked"])) == (3, 0, 1)


def test_what_z3_did_not_finish_is_shown(fsrcheck, export, folder):
    export((POSSIBLE, "sat"), unfinished=[9])
    finished = fsrcheck("recheck", folder)
    assert finished.code == 3
    assert "it, check at size 9" in finished.out and "1 not exported" in finished.out


def test_a_proof_with_a_gap_is_no_proof(export, folder):
    circle_and_hyperbola = "(and (< (+ (* x x) (* y y)) 1.0) (> (* x y) 0.5))"
    export((script(circle_and_hyperbola, "QF_NRA", "Real"), "unsat"), (IMPOSSIBLE, "unsat"))
    with_gap, complete = recheck(folder)["agreed"]
    assert (with_gap["proof"], complete["proof"]) == (False, True)
    assert with_gap["detail"].startswith("proof: incomplete")


@pytest.mark.parametrize(
    ("assertion", "answer", "over_the_reals"),
    [
        ("(and (>= x 0) (< (* x x x) x))", "unsat", True),
        ("(and (= (* 2 x) 3) (= y (* x x)))", "unsat", False),
        ("(and (= (div x 2) 1) (= (* x x) 9))", "sat", False),
        ("(and (= (* x x) 1) (< x 0) (= y 0) (= z 1))", "sat", False),
    ],
)
def test_the_reals_decide_only_what_follows_for_the_integers(export, folder, assertion, answer, over_the_reals):
    export((script(assertion, "QF_NIA"), answer))
    assert [entry["method"] == "over the reals" for entry in recheck(folder)["agreed"]] == [over_the_reals]


@pytest.mark.parametrize("name", ["../outside.smt2", "/outside.smt2", "..\\outside.smt2", "manifest.json", ""])
def test_a_path_out_of_the_folder_is_refused(export, folder, name):
    export((POSSIBLE, "sat"))
    manifest = json.loads((folder / "manifest.json").read_text())
    manifest["certificates"][0]["file"] = name
    (folder / "manifest.json").write_text(json.dumps(manifest))
    with pytest.raises(UsageError, match="in the same folder"):
        recheck(folder)


def test_a_link_is_refused(export, folder, tmp_path):
    (path,) = export((POSSIBLE, "sat"))
    path.symlink_to(path.rename(tmp_path / "outside.smt2"))
    with pytest.raises(UsageError, match="is a link"):
        recheck(folder)


def test_nothing_to_check_is_bad_usage(fsrcheck, export, folder, tmp_path):
    export()
    assert fsrcheck("recheck", folder).refused("lists no certificates")
    assert fsrcheck("recheck", tmp_path).refused("has no manifest.json")


def test_the_extra_is_named_when_cvc5_is_missing(export, folder, monkeypatch):
    export((POSSIBLE, "sat"))
    monkeypatch.setattr(rechecking.util, "find_spec", lambda _: None)
    with pytest.raises(UsageError, match=r"fsrcheck\[recheck\]"):
        recheck(folder)
