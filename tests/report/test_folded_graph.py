from graphlib import TopologicalSorter

from hypothesis import given, settings
from hypothesis import strategies as st

from fsrcheck.graphs import reachable
from fsrcheck.report.folded_graph import folded_graph


def claim(id_, uses=(), verdict="holds", strength="all-sizes", relying_on=(), **changes):
    usual = {"id": id_, "uses": list(uses), "parts": [], "headline": False, "expected": verdict}
    usual |= {"checks": [{"relying_on": list(relying_on)}], "assumes": []}
    return usual | {"verdict": verdict, "strength": strength} | changes


def graph_of(*claims):
    return folded_graph({claim["id"]: claim for claim in claims})


def test_steps_fold_into_their_lemma_with_their_arrows():
    graph = graph_of(claim("a"), claim("b", ["b.i"]), claim("b.i", ["a", "b.i.x"]), claim("b.i.x", ["a", "absent"]))
    assert graph.nodes == {"a": ["a"], "b": ["b", "b.i", "b.i.x"]}
    assert graph.edges == [("a", "b")]
    assert graph.node_of["b.i.x"] == "b"


def test_nothing_seems_to_rest_on_a_false_claim_that_was_repaired():
    graph = graph_of(claim("a", verdict="refuted"), claim("a.repaired"), claim("b", ["a.repaired"]))
    assert graph.edges == [("a.repaired", "b")]


def test_folding_hides_nothing_that_the_lemma_would_misstate():
    steps = [
        claim("a.assumed", verdict="assumed", strength=None),
        claim("a.main", headline=True),
        claim("a.surprise", expected="refuted"),
        claim("a.weak", strength="sampled"),
    ]
    assert len(graph_of(claim("a"), *steps, claim("b", ["a.weak"])).nodes) == 6


def test_what_a_check_relies_on_counts_unless_the_verdict_is_stronger():
    supports = [claim("strong"), claim("weak", strength="bounded"), claim("cited", verdict="assumed", strength=None)]
    graph = graph_of(*supports, claim("b", relying_on=["strong", "weak", "cited", "absent"], assumes=["cited"]))
    assert graph.edges == [("strong", "b"), ("cited", "b")]


def test_an_assumed_step_amid_a_proof_gets_no_arrows_both_ways():
    root = claim("a.root", ["a.first"], verdict="assumed", strength=None)
    graph = graph_of(claim("a", ["a.last"]), claim("a.first"), root, claim("a.last", ["a.root"]))
    assert graph.edges == [("a.first", "a.root"), ("a.root", "a")]


def test_an_arrow_that_others_imply_is_left_out():
    assert graph_of(claim("a"), claim("b", ["a"]), claim("c", ["a", "b"])).edges == [("a", "b"), ("b", "c")]


def test_claims_that_use_each_other_are_still_drawn():
    assert len(graph_of(claim("a", ["b"]), claim("b", ["a"])).edges) == 1


@settings(derandomize=True, deadline=None)
@given(st.permutations(["a", "a.x", "a.y", "b", "b.x", "b.x.y", "c"]), st.sets(st.tuples(*[st.integers(0, 6)] * 2)))
def test_the_folded_graph_has_no_cycle_and_loses_no_dependency(ids, pairs):
    claims = [claim(id_, [ids[i] for i, j in sorted(pairs) if i < j == place]) for place, id_ in enumerate(ids)]
    graph = graph_of(*claims)
    before = {node: [used for used, user in graph.edges if user == node] for node in graph.nodes}
    TopologicalSorter(before).prepare()
    for each in claims:
        assert {graph.node_of[used] for used in each["uses"]} <= set(reachable([graph.node_of[each["id"]]], before.get))
