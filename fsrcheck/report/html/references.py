"""The cross-references of the page: from a claim to its errata, its proof, its users and the tools that it needs."""

from typing import NamedTuple

from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import ErratumRecord
from fsrcheck.graphs import reachable
from fsrcheck.report.overview import Overview


class NumberedErratum(NamedTuple):
    number: int
    erratum: ErratumRecord


class References:
    def __init__(self, overview: Overview) -> None:
        self._claims = overview.claims
        ordered = [*overview.errata, *overview.resolved_errata]
        self.errata = [NumberedErratum(number, erratum) for number, erratum in enumerate(ordered, 1)]
        """The open ones have the numbers that they have in every report. The resolved ones follow."""
        self.proofs = {proof.claim["id"]: proof for proof in overview.printed_proofs}
        self.used_by: dict[str, list[str]] = {}
        self._contents = {id_: list(claim["parts"]) for id_, claim in self._claims.items()}
        for id_, claim in self._claims.items():
            for premise in dict.fromkeys([*claim["uses"], *self._relied_on(id_)]):
                self.used_by.setdefault(premise, []).append(id_)
            for owner in self._contents.keys() & _prefixes(id_):
                self._contents[owner].append(id_)
        for id_, proof in self.proofs.items():
            self._contents[id_] += [step.claim["id"] for step in proof.steps]

    def errata_in(self, claim_id: str) -> list[NumberedErratum]:
        """Those of a claim, of its parts and of its steps. A repaired claim has those that it repairs."""
        within = {*reachable([claim_id], lambda id_: self._contents.get(id_, [])), claim_id.removesuffix(".repaired")}
        return [numbered for numbered in self.errata if numbered.erratum["claim"] in within]

    def proofs_of(self, claim: ClaimResult) -> list[str]:
        """The claims among it and its parts that have a printed proof."""
        return [id_ for id_ in [claim["id"], *claim["parts"]] if id_ in self.proofs]

    def needs_lean(self, claim: ClaimResult) -> bool:
        """Whether an audit of this claim runs a check in Lean."""
        run = set(reachable([claim["id"]], self._relied_on))
        return any(check["method"] == "lean" for id_ in run for check in self._claims[id_]["checks"])

    def _relied_on(self, id_: str) -> list[str]:
        checks = self._claims[id_]["checks"]
        return [other for check in checks for other in check["relying_on"] if other in self._claims]


def _prefixes(claim_id: str) -> set[str]:
    """``a`` and ``a.b``, for ``a.b.c``."""
    return {claim_id[:end] for end, character in enumerate(claim_id) if character == "."}
