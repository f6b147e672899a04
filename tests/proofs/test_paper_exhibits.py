"""What the captions say must be what the data shows."""

from fsrcheck import Circuit
from fsrcheck.claims.jobs import plan_exhibits, run_job
from fsrcheck.claims.loading import load
from fsrcheck.reductions import figures1, figures2


def drawing(name):
    suite = load()
    [job] = [job for job in plan_exhibits(suite.claims.values()) if job["check"] == name]
    [record] = run_job(str(suite.folder), job)["drawing"].values()
    return record


def test_each_switch_joins_its_cycle_and_destroys_the_subfsr():
    explorer = drawing("explorer_of_algorithm_1")
    assert len(explorer["views"]) == 256
    for setting, view in enumerate(explorer["views"]):
        assert [explorer["arcs"][arc][0] for arc in view["arcs"]] == [bit for bit in range(8) if setting >> bit & 1]
        assert view["facts"]["SubFSRs"] == ("none" if setting else "x0 + x3 + x6")
        assert view["marked"] == ([] if setting else list(range(8)))


def test_each_switch_joins_its_cycle_and_destroys_the_factorisations():
    explorer = drawing("explorer_of_algorithm_2")
    assert len(explorer["views"]) == 128
    for setting, view in enumerate(explorer["views"]):
        joined = {min(explorer["arcs"][arc]) for arc in view["arcs"]}
        assert joined == {bit + 1 for bit in range(7) if setting >> bit & 1}
        assert view["facts"]["The register is"] == ("indecomposable" if setting else "decomposable")


def test_each_algorithm_is_shown_with_both_answers():
    for number, answers in ((1, ["reducible", "irreducible"]), (2, ["decomposable", "indecomposable"])):
        without, with_solutions = views = drawing(f"cycles_of_algorithm_{number}")["views"]
        assert [view["facts"]["The register is"] for view in views] == answers
        assert set(without["arcs"]) < set(with_solutions["arcs"])


def test_the_charts_agree_with_a_circuit_built_in_full():
    f0 = Circuit.build(1, lambda x: ~x[0] & x[0])
    for number, figures in ((1, figures1), (2, figures2)):
        bound, *measured = (dict(series["points"]) for series in drawing(f"sizes_of_algorithm_{number}")["series"])
        assert measured[0][f0.size] == figures.circuit(f0).size
        assert all(size <= bound[x] for series in measured for x, size in series.items())
