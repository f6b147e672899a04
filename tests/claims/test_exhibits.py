import json

import pytest

from fsrcheck.audit.comparing import compare
from fsrcheck.audit.storage import read_results
from fsrcheck.errors import UsageError

CLAIMS = """
from fsrcheck.exhibits import *
a, b = Claim("a", "A.", expect="assumed"), Claim("b", "B.", expect="assumed")
NODES = {"kind": ["x", "y"]}

@a.exhibit("Title", "Caption")
def shown():
    return %s
"""
EXPLORER = 'Explorer("Arcs from", ["x", "y"], lambda on: Graph(NODES, [(tail, "y") for tail in on], marked=on))'


def drawing_of(results):
    [exhibit] = results["exhibits"]
    return exhibit["drawing"]


def test_an_explorer_has_a_view_for_each_setting(results_of):
    explorer = drawing_of(results_of(CLAIMS % EXPLORER))["explorer"]
    assert explorer["arcs"] == [[0, 1], [1, 1]]
    assert [(view["arcs"], view["marked"]) for view in explorer["views"]] == [(on, on) for on in ([], [0], [1], [0, 1])]


def test_a_partial_audit_has_only_the_exhibits_of_its_claims(results_of):
    assert results_of(CLAIMS % EXPLORER, ["b"])["exhibits"] == []


@pytest.mark.parametrize(
    ("returned", "cause"),
    [
        ("1 / 0", "mine.py, line 8: ZeroDivisionError"),
        ("None", "expected a Graph"),
        ("[]", "expected a Graph"),
        ('Graph(NODES, [("x", "z")])', "'z' is not among the nodes"),
        ('Graph({"kind": ["x", "x"]}, [])', "the same label"),
        ('Graph({"kind": [1]}, [])', "Expected `str`"),
        ("Graph({}, [])", "1 to 1000 nodes"),
        ('[Graph(NODES, []), Graph({"kind": ["x"]}, [])]', "the same nodes"),
        ('Explorer("", list(map(str, range(40))), None)', "at most 10"),
        ('Chart(x="", y="", measured={"m": {1: 0}}, logarithmic=True)', "must lie between"),
        ('Chart(x="", y="", measured={"m": {1: float("nan")}})', "must lie between"),
        ('Chart(x="", y="", measured={})', "must have a series"),
    ],
)
def test_a_faulty_exhibit_says_why(results_of, returned, cause):
    assert cause in drawing_of(results_of(CLAIMS % returned))["failure"]


def test_a_time_out_is_shown_and_changes_no_verdict(fsrcheck, claims):
    run = fsrcheck("audit", "--proofs", claims(CLAIMS % "__import__('time').sleep(60)"), "--timeout", 0.3)
    assert run.code == 0
    assert "exhibit failed: shown of a" in run.out


def test_an_exhibit_is_cached_until_its_source_changes(fsrcheck, claims):
    def cached(returned):
        return fsrcheck("audit", "--proofs", claims(CLAIMS % returned), "--json").json["exhibits"][0]["cached"]

    assert [cached(EXPLORER), cached(EXPLORER), cached("Graph(NODES, [])")] == [False, True, False]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda e: e["drawing"]["explorer"]["views"].pop(), "each of the 4 settings"),
        (lambda e: e["drawing"]["explorer"]["arcs"].append([0, -1]), "ends at node -1"),
        (lambda e: e["drawing"]["explorer"]["views"][0]["arcs"].append(2), "shows arc 2"),
        (lambda e: e["drawing"]["explorer"]["views"][0]["marked"].append(2), "marks node 2"),
        (lambda e: e["drawing"]["explorer"]["kinds"].clear(), "has the kind 0"),
        (lambda e: e["drawing"].clear(), "exactly one of"),
        (lambda e: e.update(claim="c"), "'c' is not listed"),
    ],
)
def test_inconsistent_data_is_refused(results_of, tmp_path, damage, cause):
    results = results_of(CLAIMS % EXPLORER)
    damage(results["exhibits"][0])
    (tmp_path / "results.json").write_text(json.dumps(results))
    with pytest.raises(UsageError, match=f"results.json is damaged: exhibit 'shown': .*{cause}"):
        read_results(tmp_path)


def test_diff_ignores_exhibits(results_of):
    difference = compare(results_of(CLAIMS % EXPLORER), results_of(CLAIMS % "1 / 0"))
    assert difference["regressions"] == difference["improvements"] == []
