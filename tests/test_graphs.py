from fsrcheck.graphs import reachable


def test_each_node_comes_once_and_the_nearest_first():
    successors = {"a": "bc", "b": "da", "c": "d", "d": "d", "e": "a"}
    assert "".join(reachable("aa", successors.__getitem__)) == "abcd"


def test_nodes_that_cannot_be_hashed_are_told_apart_by_a_key():
    inner = []
    outer = [inner, [], inner]
    inner.append(outer)
    assert list(map(id, reachable([outer], iter, key=id))) == [id(outer), id(inner), id(outer[1])]
