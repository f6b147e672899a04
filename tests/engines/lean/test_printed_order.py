"""Lean's record of what a proof uses is held against the order of the text."""

LEAN = """
theorem first (n : Nat) : n < n + 1 := Nat.lt_succ_self n
theorem spare (n : Nat) : n ≤ n := Nat.le_refl n
theorem last (n : Nat) : n < n + 2 := Nat.lt_succ_of_lt (first n)
theorem whole (n : Nat) : n < n + 3 := Nat.lt_succ_of_lt (last n)
private theorem hidden (n : Nat) : n ≠ n + 3 := Nat.ne_of_lt (whole n)
def packed (n : Nat) : { m : Nat // n ≠ m } := ⟨n + 3, hidden n⟩
theorem circular (n : Nat) : ∃ m, n ≠ m := ⟨(packed n).1, (packed n).2⟩
theorem early (n : Nat) : n ≠ n + 2 := Nat.ne_of_lt (last n)
"""
CLAIMS = """
def claim(name, first, last, theorem):
    made = Claim(name, "It holds.", where=Place(name, "1", first, last))
    made.by_lean(theorem)
    return made

claim("lemma", 1, 2, "whole").proved_at(Place("its proof", "1", 3, 9))
claim("lemma.first", 3, 3, "first")
claim("lemma.spare", 4, 4, "spare")
claim("lemma.circular", 5, 5, "circular")
claim("lemma.early", 6, 6, "early")
claim("lemma.last", 8, 8, "last")
claim("lemma.same", 9, 9, "whole")
"""


def test_a_step_that_rests_on_a_later_claim_does_not_count(lean, project, fsrcheck, details):
    folder = project(CLAIMS, Steps=LEAN)
    run = fsrcheck("audit", "--proofs", folder, "--json")
    assert run.code == 1
    faulty = {id_: detail for id_, detail in details(run).items() if run.claims[id_]["verdict"] != "holds"}
    assert faulty.keys() == {"lemma.circular", "lemma.early", "lemma.same"}
    assert "uses last, the theorem of lemma.last" in faulty["lemma.early"]
    assert "uses whole, the theorem of lemma," in faulty["lemma.same"]
    (proof,) = run.json["printed_proofs"]
    assert proof["proved"] == [[3, 4], [8, 8]]
    assert proof["unused"] == ["lemma.spare", "lemma.circular", "lemma.early"]
    assert fsrcheck("audit", "lemma.circular", "--proofs", folder).code == 1


ASSUMED = """
Claim("cited", "It is known.", expect="assumed").by_lean("known")
other = Claim("other", "It grows.")
other.by_lean("known")

@other.by_smt(strength="all-sizes")
def grows():
    n = unknown_integer("n")
    return Obligation(show=n + 1 > n)

Claim("main", "It follows.", uses=["cited", "other"]).by_derivation()
"""


def test_a_claim_is_assumed_only_where_lean_does_not_run(lean, project, fsrcheck, tmp_path):
    folder = project(ASSUMED, Known="theorem known : 1 < 2 := by decide")
    no_lean = {"PATH": str(tmp_path), "ELAN_HOME": str(tmp_path)}

    proved = fsrcheck("audit", "--proofs", folder, "--json", "--out", "with")
    assert (proved.code, proved.claims["cited"]["verdict"], proved.claims["main"]["assumes"]) == (0, "holds", [])

    for words, env in (["--profile", "quick"], None), (["--out", "without"], no_lean):
        run = fsrcheck("audit", "--proofs", folder, *words, env=env)
        assert run.code == 0
        assert "assumed" in run.out
        assert "Lean proves it" in run.out

    lost = fsrcheck("diff", "with/results.json", "without/results.json", "--json").json
    assert (lost["regressions"], [change["id"] for change in lost["not_run"]]) == ([], ["cited", "other", "main"])
    gained = fsrcheck("diff", "without/results.json", "with/results.json", "--json").json
    assert gained["regressions"] == []
    assert "from assumed to holds" in gained["improvements"][0]["why"]

    project(ASSUMED, Known="theorem known : 1 < 2 := sorry")
    broken = fsrcheck("audit", "--proofs", folder, "--json")
    assert (broken.code, broken.claims["cited"]["verdict"], broken.claims["main"]["verdict"]) == (1, *["unknown"] * 2)
