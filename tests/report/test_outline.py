from fsrcheck.report.outline import outline


def claim(id_, uses=(), verdict="holds", strength="all-sizes", **changes):
    usual = {"id": id_, "uses": list(uses), "parts": [], "headline": False, "expected": verdict}
    return usual | {"verdict": verdict, "strength": strength} | changes


def outline_of(*claims):
    return outline({claim["id"]: claim for claim in claims})


def test_steps_fold_into_their_lemma_with_their_arrows():
    graph = outline_of(claim("a"), claim("b", ["b.i"]), claim("b.i", ["a", "b.i.x"]), claim("b.i.x", ["a", "absent"]))
    assert graph.nodes == {"a": ["a"], "b": ["b", "b.i", "b.i.x"]}
    assert graph.edges == [("a", "b")]
    assert graph.node_of["b.i.x"] == "b"


def test_nothing_seems_to_rest_on_a_false_claim_that_was_repaired():
    graph = outline_of(claim("a", verdict="refuted"), claim("a.repaired"), claim("b", ["a.repaired"]))
    assert graph.edges == [("a.repaired", "b")]


def test_folding_hides_nothing_that_the_lemma_would_misstate():
    steps = [
        claim("a.assumed", verdict="assumed", strength=None),
        claim("a.main", headline=True),
        claim("a.surprise", expected="refuted"),
        claim("a.weak", strength="sampled"),
    ]
    assert len(outline_of(claim("a"), *steps, claim("b", ["a.weak"])).nodes) == 6
