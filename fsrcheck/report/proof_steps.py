"""Each printed proof as its steps, each with the errata that lie in it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fsrcheck.claims.printed_proofs import ProofRecord
from fsrcheck.claims.records import ClaimResult, PlaceRecord
from fsrcheck.claims.results import ErratumRecord


class Step(NamedTuple):
    claim: ClaimResult
    errata: list[ErratumRecord]


class PrintedProof(NamedTuple):
    claim: ClaimResult
    """What it proves."""
    where: PlaceRecord
    steps: list[Step]
    """In printed order."""
    errata: list[ErratumRecord]
    """Those that concern the proof, but no one step."""
    unmarked: list[list[int]]
    """The first and the last line of each passage that no step follows."""

    @property
    def all_errata(self) -> list[ErratumRecord]:
        return [*self.errata, *(erratum for step in self.steps for erratum in step.errata)]


def printed_proofs(
    records: Sequence[ProofRecord], claims: Mapping[str, ClaimResult], errata: Sequence[ErratumRecord]
) -> list[PrintedProof]:
    """An erratum goes to the step that records it. One that a lemma records goes to the shortest step on its line."""
    steps = {id_: Step(claims[id_], []) for record in records for id_ in record["steps"] if id_ in claims}
    proofs = [
        PrintedProof(claim, record["where"], [steps[s] for s in record["steps"] if s in steps], [], record["unmarked"])
        for record in records
        if (claim := claims.get(record["claim"]))
    ]
    for erratum in errata:
        if step := steps.get(erratum["claim"]):
            step.errata.append(erratum)
            continue
        lines = _lines(erratum["where"])
        near = [proof for proof in proofs if _lemma(proof.claim["id"]) == _lemma(erratum["claim"])]
        on_line = [step for proof in near for step in proof.steps if lines[0] in _lines(step.claim["where"])]
        if on_line:
            min(on_line, key=lambda step: len(_lines(step.claim["where"]))).errata.append(erratum)
        elif touched := [proof for proof in near if not set(lines).isdisjoint(_lines(proof.where))]:
            touched[0].errata.append(erratum)
    return [proof for proof in proofs if proof.steps]


def _lemma(claim_id: str) -> str:
    return claim_id.partition(".")[0]


def _lines(where: PlaceRecord | None) -> range:
    return range(where["line"], max(where["end_line"] or 0, where["line"]) + 1) if where else range(0)
