"""The dependency graph, folded to a size that can be read: a part or a step goes into the node of its lemma."""

from collections.abc import Mapping
from dataclasses import dataclass

from fsrcheck.claims.claim import STRENGTHS
from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import is_mismatch


@dataclass(frozen=True)
class Outline:
    nodes: dict[str, list[str]]
    """The id of each claim that is drawn, with the ids of all that its node stands for, itself included."""
    edges: list[tuple[str, str]]
    """From a premise's node to the node that uses it."""
    node_of: dict[str, str]
    """For each claim, its node."""


def outline(claims: Mapping[str, ClaimResult]) -> Outline:
    """The outline of ``Overview.claims``, in their order.

    A node is drawn with the verdict and the strength of its own claim. So a claim keeps a node to itself wherever
    folding would mislead: if its verdict differs, or if it is weaker than its lemma and is used from outside it.
    """
    arcs = [(used, id_) for id_, claim in claims.items() for used in claim["uses"] + claim["parts"] if used in claims]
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

    node_of = {id_: node(claim) for id_, claim in claims.items()}
    nodes: dict[str, list[str]] = {id_: [] for id_ in claims if node_of[id_] == id_}
    for id_ in claims:
        nodes[node_of[id_]].append(id_)
    edges = dict.fromkeys((node_of[used], node_of[user]) for used, user in arcs if node_of[used] != node_of[user])
    return Outline(nodes, list(edges), node_of)


def _weakness(claim: ClaimResult) -> int:
    return STRENGTHS.index(claim["strength"]) if claim["strength"] else len(STRENGTHS)
