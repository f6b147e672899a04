import random

from fsrcheck.claims.jobs import plan, run_job
from fsrcheck.claims.loading import load
from fsrcheck.claims.verdicts import judge

CLAIMS = """
Claim("once", "").by_enumeration()(lambda: Obligation(show=True))
Claim("cheap", "").by_enumeration(n=Sizes(quick=[100, 200]))(lambda n: Obligation(show=n < 100, why=n))
Claim("steep", "").by_enumeration(n=Sizes(quick=[1], standard=[1, 2], deep=[1, 2, 3, 4]))(
    lambda n: Obligation(given=n > 1, show=n != 3)
)
Claim("both", "").by_parts("cheap", "steep")
"""


def order(folder, profile):
    return [(job["claim"], job["size"]) for job in plan(load(folder).claims.values(), profile, seed=0)]


def test_sizes_that_the_quicker_profiles_leave_out_run_first(claims):
    assert order(claims(CLAIMS), "deep") == [
        ("steep", 4),
        ("steep", 3),
        ("steep", 2),
        ("cheap", 200),
        ("once", None),
        ("cheap", 100),
        ("steep", 1),
    ]


def test_lean_runs_before_all_else(claims):
    folder = claims(CLAIMS + 'Claim("proved", "").by_lean("Mine.theorem")')
    assert order(folder, "deep")[0] == ("proved", None)


def test_the_results_do_not_depend_on_the_order(claims):
    suite = load(claims(CLAIMS))
    chosen = list(suite.claims.values())
    runs = [(job, run_job(str(suite.folder), job)) for job in plan(chosen, "deep", seed=0)]
    expected = judge(suite, chosen, runs)
    assert [result["verdict"] for result in expected] == ["holds", "refuted", "refuted", "refuted"]
    for seed in range(20):
        assert judge(suite, chosen, random.Random(seed).sample(runs, len(runs))) == expected


def test_comparisons_with_lean_run_before_its_theorems(claims):
    folder = claims("""
    Claim("a", "").by_lean("Mine.first")
    Claim("compared", "").against_lean("one number")(lambda lean: Obligation(show=lean.evaluate(["1"]) == [1]))
    Claim("b", "").by_lean("Mine.second")
    """)
    assert [claim for claim, _ in order(folder, "standard")] == ["compared", "a", "b"]
