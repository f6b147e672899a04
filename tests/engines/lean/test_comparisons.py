import pytest

MODULES = {
    "Double": "def double (n : Nat) := n + n\ntheorem even n : double n % 2 = 0 := by unfold double; omega",
    "Large": "import Mine.Double\ndef twice n := double (double n)\ntheorem large : 3 < twice 1 := by decide",
    "Apart": "theorem apart : 1 < 2 := by decide",
}
CLAIMS = """
    even = Claim("even", "Doubles are even.")
    even.by_lean("even")
    Claim("large", "Twice doubled, 1 exceeds 3.").by_lean("large")
    Claim("apart", "1 is below 2.").by_lean("apart")

    @even.by_enumeration()
    def small():
        return Obligation(show=2 * 3 % 2 == 0)

    @even.against_lean("three numbers")
    def same_doubles(lean):
        for n, double in enumerate(lean.evaluate([f"double {n}" for n in range(3)])):
            yield Obligation(show=double == EXPECTED, n=n)
"""


def strengths(run):
    return {id_: claim["strength"] for id_, claim in run.claims.items()}


def test_a_difference_counts_against_every_theorem_that_reaches_the_definitions(lean, fsrcheck, project, details):
    folder = project(CLAIMS.replace("EXPECTED", "n * n"), **MODULES)
    run = fsrcheck("audit", "--proofs", folder, "--json")
    assert (run.code, strengths(run)) == (1, {"even": "bounded", "large": None, "apart": "all-sizes"})
    alone = fsrcheck("audit", "large", "--proofs", folder, "--json")
    assert (alone.code, strengths(alone)) == (1, {"large": None})
    assert details(alone)["large"].endswith("""the Lean definitions differ from Python's at {"n": 1}""")
    assert fsrcheck("audit", "apart", "--proofs", folder).code == 0


def test_a_comparison_that_breaks_off_counts_against_every_theorem(lean, fsrcheck, project):
    run = fsrcheck("audit", "apart", "--proofs", project(CLAIMS.replace("EXPECTED", "1 // 0"), **MODULES), "--json")
    assert (run.code, strengths(run)) == (1, {"apart": None})


def test_a_broken_module_does_not_stop_the_comparison_of_others(lean, fsrcheck, project):
    folder = project(CLAIMS.replace("EXPECTED", "2 * n"), **MODULES | {"Apart": "theorem apart : 2 < 1 := by decide"})
    run = fsrcheck("audit", "--proofs", folder, "--json")
    assert strengths(run) == {"even": "all-sizes", "large": "all-sizes", "apart": None}


def test_a_comparison_runs_the_definition_and_not_the_code_that_replaces_it(lean, fsrcheck, project, details):
    source = """
        @Claim("values", "The values are those of the definitions.").against_lean("a few")
        def values(lean):
            found = lean.evaluate(["[indirect 5, 1]", "foreign 5 == 6", "(0 : Int) - foreign 1"], imports=["Mine.Fast"])
            yield Obligation(show=found == [[5, 1], True, -2], found=found)
            yield Obligation(show=lean.evaluate(["slow 5"], imports=["Mine.Rule"]) == [5])

        @Claim("silent", "Nothing is asked.").against_lean("none")
        def silent(lean):
            return Obligation(show=True)
    """
    fast = """
def fast (n : Nat) := 3 * n
@[implemented_by fast] def stated (n : Nat) := n
def indirect n := stated n
@[extern "lean_nat_log2"] def foreign (n : @& Nat) := n + 1
"""
    rule = "def slow (n : Nat) := n\ndef quick (_ : Nat) := 0\n@[csimp] theorem rule : @slow = @quick := sorry"
    run = fsrcheck("audit", "--proofs", project(source, Fast=fast, Rule=rule), "--json")
    assert run.claims["values"]["checks"][0]["outcome"] == "holds", details(run)
    assert "has asked Lean nothing" in details(run)["silent"]


def test_without_lean_the_checks_are_not_run_and_nothing_fails(lean, fsrcheck, project):
    folder = project(CLAIMS.replace("EXPECTED", "2 * n"), **MODULES)
    assert fsrcheck("audit", "even", "--proofs", folder, "--out", "old").code == 0
    run = fsrcheck("audit", "even", "--proofs", folder, "--baseline", "old/results.json", "--json", env={"PATH": ""})
    assert (run.code, strengths(run)) == (0, {"even": "bounded"})
    assert [change["id"] for change in run.json["diff"]["not_run"]] == ["even"]


@pytest.mark.parametrize("claim", ["even", "large"])
def test_the_quick_profile_leaves_lean_out(fsrcheck, project, claim):
    run = fsrcheck("audit", claim, "--proofs", project(CLAIMS, **MODULES), "--profile", "quick", "--json")
    assert "lean" not in [check["method"] for check in run.claims[claim]["checks"]]
