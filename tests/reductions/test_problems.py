import pytest

from fsrcheck import Circuit
from fsrcheck.analysis import reduction_check
from fsrcheck.analysis.findings import Cause, Findings, Undecided
from fsrcheck.circuit.bits import parity, truth_table
from fsrcheck.errors import UsageError
from fsrcheck.reductions.problems import PROBLEMS, reduce_to
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

each_problem = pytest.mark.parametrize("problem", PROBLEMS)
SOME, NONE = Circuit.accepting(5, [19]), Circuit.accepting(5, [])


@pytest.mark.parametrize(
    ("problem", "kind", "inputs"),
    [
        (problem, kind, inputs)
        for problem in PROBLEMS
        for kind in ("compact", "printed", "direct")
        for inputs in (1, 2, 6)
    ]
    + [("irreducibility", "compact", 18), ("indecomposability", "printed", 18), ("indecomposability", "compact", 162)],
)
def test_the_estimate_is_a_close_upper_bound(problem, kind, inputs):
    construction, f0 = getattr(PROBLEMS[problem], kind), Circuit.build(inputs, parity)
    gates = construction.build(f0).gate_count
    assert gates <= construction.most_gates(inputs, f0.gate_count) <= 1.5 * gates + 2000


@each_problem
def test_both_circuits_compute_one_function(problem):
    compact, printed = reduce_to(problem, SOME), reduce_to(problem, SOME, as_printed=True)
    assert truth_table(compact.inputs, compact) == truth_table(printed.inputs, printed)
    assert 5 * compact.size < printed.size


@pytest.mark.parametrize(
    ("problem", "inputs", "as_printed", "ending"),
    [
        ("irreducibility", 55, False, "--direct fits"),
        ("irreducibility", 1000, False, "--to indecomposability fits"),
        ("irreducibility", 7, True, "without --as-printed the same function fits"),
        ("indecomposability", 55, True, "without --as-printed the same function fits"),
        ("indecomposability", 1459, False, "--direct fits"),
        ("indecomposability", 10**9, False, "the limit is 20,000,000"),
    ],
)
def test_too_large_is_refused_before_it_is_built(problem, inputs, as_printed, ending):
    with pytest.raises(UsageError, match=f"{ending}$"):
        reduce_to(problem, Circuit(inputs), as_printed=as_printed)


@each_problem
@pytest.mark.parametrize(("f0", "other"), [(SOME, NONE), (NONE, SOME)])
def test_the_check_decides_the_circuit_that_it_is_given(problem, f0, other):
    assert reduction_check.check(problem, f0, reduce_to(problem, f0), 60)["agrees"] is True
    assert reduction_check.check(problem, f0, reduce_to(problem, other), 60)["agrees"] is False


def test_an_incomplete_search_is_no_answer(monkeypatch):
    monkeypatch.setattr(
        reduction_check.tables, "subfsrs", lambda *_: Findings("search", [], Undecided(Cause.LIMIT, "Too hard."))
    )
    result = reduction_check.check("irreducibility", SOME, reduce_to("irreducibility", SOME), 60)
    assert result["agrees"] is None
    assert result["note"].endswith("Too hard.")


def test_a_false_witness_is_not_believed(monkeypatch):
    repeater = Recurrence(1, Anf(frozenset({1})))
    monkeypatch.setattr(reduction_check.tables, "subfsrs", lambda *_: Findings("search", [repeater], undecided=None))
    with pytest.raises(RuntimeError, match="is a subFSR"):
        reduction_check.check("irreducibility", SOME, reduce_to("irreducibility", SOME), 60)
