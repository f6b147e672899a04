"""Making the results describe today's text: its lines, its numbers, and the errata that it no longer has."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import astuple, replace

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.printed_proofs import ProofRecord, Spans
from fsrcheck.claims.records import PlaceRecord, place_record
from fsrcheck.claims.results import Results
from fsrcheck.claims.text import Place
from fsrcheck.paper.numbering import renumbered
from fsrcheck.paper.repairs import Repairs


def places(claim: Claim) -> Iterator[tuple[Place, list[str]]]:
    """Each place that a claim names, with the texts whose numbers are read along with it."""
    for place in (claim.where, claim.proof and claim.proof.where):
        if place:
            yield place, [place.name]
    for erratum in claim.errata:
        yield erratum.where, [erratum.where.name, erratum.printed, erratum.repair, erratum.effect]


class Description:
    def __init__(self, suite: Suite, repairs: Repairs) -> None:
        claims = suite.claims.values()
        every = list(dict.fromkeys(place for claim in claims for place, _ in places(claim)))
        self._numbers = {place: {} if repairs.is_original else repairs.origins.numbers(place) for place in every}
        self.today = {place: place if repairs.is_original else self._moved(place, repairs) for place in every}
        self._resolved = {
            (claim.id, astuple(erratum.where), erratum.printed, erratum.repair)
            for claim in claims
            for erratum in claim.errata
            if repairs.state(claim, erratum) in ("repaired", "marked resolved")
        }

    def renumbered(self) -> dict[str, str]:
        """The names whose number is another today."""
        pairs = [pair for numbers in self._numbers.values() for pair in numbers.items()]
        pairs.sort(key=lambda pair: [part.rjust(9) for part in re.split(r"[ .]", pair[0])])
        return {name.capitalize(): number for name, number in pairs if name.split()[-1] != number}

    def apply(self, results: Results) -> None:
        """A claim's statement stays as it is, since a baseline holds it to its words."""
        for proof in results.get("printed_proofs", []):
            self._move_proof(proof, results)
        for claim in results["claims"]:
            claim["where"] = claim["where"] and self._record(claim["where"])
        for erratum in results["errata"]:
            place = Place(**erratum["where"])
            if (erratum["claim"], astuple(place), erratum["printed"], erratum["repair"]) in self._resolved:
                erratum["status"] = "resolved"
            for key in ("printed", "repair", "effect"):
                erratum[key] = renumbered(erratum[key], self._numbers[place])
            erratum["where"] = self._record(erratum["where"])
        results["errata"].sort(key=lambda erratum: erratum["where"]["line"])
        results.get("printed_proofs", []).sort(key=lambda proof: proof["where"]["line"])

    def _record(self, where: PlaceRecord) -> PlaceRecord:
        return place_record(self.today[Place(**where)])

    def _moved(self, place: Place, repairs: Repairs) -> Place:
        place_today = replace(
            place, name=renumbered(place.name, self._numbers[place]), section=repairs.origins.section(place)
        )
        if not (found := repairs.origins.lines(place)):
            return place_today
        file, lines = found
        supplied = [one.lines for one in repairs.made if one.file.path == file and set(one.lines) & set(lines)]
        first, last = min(run[0] for run in (lines, *supplied)), max(run[-1] for run in (lines, *supplied))
        return replace(place_today, line=first, end_line=last if place.end_line or last > first else None)

    def _move_proof(self, proof: ProofRecord, results: Results) -> None:
        """Its runs of lines begin and end with its steps, or at a known distance from one."""
        was, now = _edges(Place(**proof["where"])), _edges(self.today[Place(**proof["where"])])
        known: dict[int, int] = {}
        for step in (Place(**claim["where"]) for claim in results["claims"] if claim["where"]):
            for old, new in zip(_edges(step), _edges(self.today[step]), strict=True):
                if was[0] < old < was[1] and now[0] <= new <= now[1]:
                    known[old] = max(new, known.get(old, new))
        known |= dict(zip(was, now, strict=True))
        olds = sorted(known)

        def edge(old: int) -> int:
            index = max(bisect_right(olds, old) - 1, 0)
            return min([known[olds[index]] + old - olds[index], *(known[later] for later in olds[index + 1 :])])

        def moved(spans: Spans) -> Spans:
            return [[edge(first), edge(last + 1) - 1] for first, last in spans if edge(first) < edge(last + 1)]

        for key in ("proved", "narrative", "unmarked"):
            proof[key] = moved(proof[key])
        proof["where"] = self._record(proof["where"])


def _edges(place: Place) -> tuple[int, int]:
    """Its first line, and the line after its last."""
    return place.line, (place.end_line or place.line) + 1
