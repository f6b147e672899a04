"""The steps of the printed proofs, and the order in which the text establishes its claims.

Both are read off the claims' lines. A step is a claim whose lines lie in a proof, and it stands at its last line. A
claim with a proof stands where that ends, and so does a claim within its statement, such as a part or a repair. A
proof in an appendix stands where it is cited.
"""

from collections.abc import Mapping
from functools import cache
from math import inf

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.text import Place

Position = tuple[float, ...]


def lines(place: Place) -> range:
    return range(place.line, (place.end_line or place.line) + 1)


def _within(inner: range, outer: range) -> bool:
    return outer.start <= inner.start and inner.stop <= outer.stop


class Outline:
    """``claims`` are in reading order, and their parts form no circle."""

    def __init__(self, claims: Mapping[str, Claim]) -> None:
        self._claims = claims
        self._proofs = {id_: claim.proof for id_, claim in claims.items() if claim.proof}
        self._rank = {id_: rank for rank, id_ in enumerate(claims)}
        self._is_proved = cache(self._has_a_proof)
        self.position = cache(self._position)
        """A claim that has no place in the text stands nowhere."""
        statements = {id_: lines(claim.where) for id_, claim in claims.items() if claim.where and self._is_proved(id_)}
        self._stated_in: dict[str, str] = {}
        steps: dict[str, list[str]] = {owner: [] for owner in self._proofs}
        for id_, claim in claims.items():
            if not claim.where:
                continue
            own = lines(claim.where)
            proofs = {
                owner: span
                for owner, proof in self._proofs.items()
                if _within(own, span := lines(proof.where)) and owner != id_ and owner not in claim.parts
            }
            around = {owner: span for owner, span in statements.items() if _within(own, span)}
            nearest = min(around, key=lambda owner: len(around[owner]), default=None)
            narrowest = min(map(len, proofs.values()), default=inf)
            if nearest and id_ not in statements and len(around[nearest]) < narrowest:
                self._stated_in[id_] = nearest
            for owner, span in proofs.items():
                if len(span) == narrowest:
                    steps[owner].append(id_)
        self.steps = {owner: sorted(ids, key=lambda id_: self.position(id_) or ()) for owner, ids in steps.items()}
        """For each claim with a printed proof, that proof's steps in order."""
        self.ordered = {*statements, *self._stated_in, *steps, *(id_ for ids in steps.values() for id_ in ids)}
        """The claims that may use only what precedes them."""

    def precedes(self, first: str, second: str) -> bool:
        before, after = self.position(first), self.position(second)
        return before is not None and after is not None and before < after

    def concluding(self, owner: str) -> list[str]:
        """The claims that state what this one's proof concludes: itself, and its parts and repairs."""
        return [owner, *self._claims[owner].parts, *(id_ for id_, at in self._stated_in.items() if at == owner)]

    def _has_a_proof(self, id_: str) -> bool:
        return id_ in self._proofs or any(map(self._is_proved, self._claims[id_].parts))

    def _position(self, id_: str) -> Position | None:
        claim = self._claims[id_]
        if owner := self._stated_in.get(id_):
            return self.position(owner)
        ends = [self.position(part) or () for part in claim.parts if self._is_proved(part)]
        if claim.proof:
            # Of two proofs that end together, the inner one ends first.
            ends.append((*self._end(claim.proof.where), inf, -claim.proof.where.line))
        if claim.where and not (claim.proof and claim.proof.cited_at):
            ends.append((*self._end(claim.where), -claim.where.line, self._rank[id_]))
        return max(ends, default=None)

    def _end(self, place: Place) -> Position:
        span = lines(place)
        cited = [p.cited_at for p in self._proofs.values() if p.cited_at and _within(span, lines(p.where))]
        return (min(cited) - 0.5 if cited else span[-1], span[-1])
