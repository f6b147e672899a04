"""The dependency graph, folded to a size that can be read: a part or a step goes into the node of its lemma."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from fsrcheck.claims.claim import STRENGTHS
from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import is_mismatch
from fsrcheck.graphs import reachable

Arc = tuple[str, str]
"""From a premise to what rests on it."""


@dataclass(frozen=True)
class FoldedGraph:
    nodes: dict[str, list[str]]
    """The id of each claim that is drawn, with the ids of all that its node stands for, itself included."""
    edges: list[Arc]
    """Between nodes. They form no cycle, and none is implied by a path of others."""
    node_of: dict[str, str]
    """For each claim, its node."""


def premises(claim: ClaimResult, claims: Mapping[str, ClaimResult]) -> list[str]:
    """What it uses, its parts, and what its checks rely on, as far as those are among ``claims``.

    A verdict is never stronger than what it relies on. So a weaker claim serves only a lesser check, and is left out.
    """
    supports = [
        id_
        for check in claim["checks"]
        for id_ in check["relying_on"]
        if id_ in claims and (id_ in claim["assumes"] or _weakness(claims[id_]) <= _weakness(claim))
    ]
    return [id_ for id_ in dict.fromkeys([*claim["uses"], *claim["parts"], *supports]) if id_ in claims]


def folded_graph(claims: Mapping[str, ClaimResult]) -> FoldedGraph:
    """The graph of ``Overview.claims``, in their order.

    A node is drawn with the verdict and the strength of its own claim. So a claim keeps a node to itself wherever
    folding would mislead: if its verdict differs, if it is weaker than its lemma and is used from outside it, or if
    the argument would seem to be circular.
    """
    arcs = [(used, id_) for id_, claim in claims.items() for used in premises(claim, claims)]
    node_of = _folded(claims, arcs)
    while cycle := _cycle(_edges(arcs, node_of)):
        on_cycle = [(used, user) for used, user in arcs if (node_of[used], node_of[user]) in cycle]
        ends = [used for used, _ in on_cycle] + [user for _, user in on_cycle]
        if folded := next((end for end in ends if node_of[end] != end), None):
            node_of[folded] = folded
        else:  # Only an edited results file has claims that rest on each other.
            arcs.remove(on_cycle[0])
    nodes: dict[str, list[str]] = {id_: [] for id_ in claims if node_of[id_] == id_}
    for id_ in claims:
        nodes[node_of[id_]].append(id_)
    return FoldedGraph(nodes, _without_shortcuts(_edges(arcs, node_of)), node_of)


def _folded(claims: Mapping[str, ClaimResult], arcs: Iterable[Arc]) -> dict[str, str]:
    exported = {used for used, user in arcs if used.partition(".")[0] != user.partition(".")[0]}

    def node(claim: ClaimResult) -> str:
        if claim["headline"] or is_mismatch(claim):
            return claim["id"]
        words = claim["id"].split(".")
        for length in range(1, len(words)):
            lemma = claims.get(".".join(words[:length]))
            if not lemma or lemma["verdict"] != claim["verdict"]:
                continue
            if claim["id"] not in exported or _weakness(claim) <= _weakness(lemma):
                return node(lemma)
        return claim["id"]

    return {id_: node(claim) for id_, claim in claims.items()}


def _edges(arcs: Iterable[Arc], node_of: Mapping[str, str]) -> list[Arc]:
    return list(dict.fromkeys((node_of[used], node_of[user]) for used, user in arcs if node_of[used] != node_of[user]))


def _predecessors(edges: Iterable[Arc]) -> dict[str, list[str]]:
    before: dict[str, list[str]] = {}
    for used, user in edges:
        before.setdefault(used, [])
        before.setdefault(user, []).append(used)
    return before


def _cycle(edges: Iterable[Arc]) -> set[Arc]:
    """The edges of one cycle, if there is any."""
    try:
        TopologicalSorter(_predecessors(edges)).prepare()
    except CycleError as error:
        return set(pairwise(error.args[1]))
    return set()


def _without_shortcuts(edges: Collection[Arc]) -> list[Arc]:
    """The transitive reduction."""
    before = _predecessors(edges)
    indirect = {
        node: set(reachable((second for first in direct for second in before[first]), before.__getitem__))
        for node, direct in before.items()
    }
    return [(used, user) for used, user in edges if used not in indirect[user]]


def _weakness(claim: ClaimResult) -> int:
    return STRENGTHS.index(claim["strength"]) if claim["strength"] else len(STRENGTHS)
