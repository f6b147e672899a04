"""Recording that the author has repaired an erratum in other words than its edits."""

from collections.abc import Sequence

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.text import Erratum
from fsrcheck.errors import UsageError
from fsrcheck.paper.fingerprints import Mark
from fsrcheck.paper.repairs import Repairs, resolution_key


def resolutions(suite: Suite, repairs: Repairs, names: Sequence[str]) -> dict[str, list[Mark]]:
    """Those on record, and those of the errata that are named as ``ID`` or ``ID:N``."""
    wanted = {resolution_key(claim, erratum) for claim in suite.claims.values() for erratum in claim.errata}
    resolved = {key: marks for key, marks in repairs.stored.get("resolved", {}).items() if key in wanted}
    for name in names:
        claim, erratum = _named(suite, repairs, name)
        state = repairs.state(claim, erratum)
        if state in ("still printed", "not tracked"):
            raise UsageError(f"cannot mark {name} as resolved: its erratum in {erratum.where.name} is {state}")
        if state == "edited":
            resolved[resolution_key(claim, erratum)] = repairs.present_marks(claim, erratum)
    return dict(sorted(resolved.items()))


def _named(suite: Suite, repairs: Repairs, name: str) -> tuple[Claim, Erratum]:
    """The number may be left out if only one of the claim's errata can be meant."""
    claim = suite.claims.get(name) or suite.claims.get(name.rpartition(":")[0])
    if not claim or not claim.errata:
        raise UsageError(f"cannot mark {name} as resolved: no claim with an erratum has this id")
    errata = {f"{claim.id}:{number}": erratum for number, erratum in enumerate(claim.errata, 1)}
    edited = [erratum for erratum in claim.errata if repairs.state(claim, erratum) == "edited"]
    if name in errata:
        return claim, errata[name]
    if name == claim.id and 1 in (len(errata), len(edited)):
        return claim, (edited or claim.errata)[0]
    choices = "; ".join(f"{key} ({one.where.name}, {repairs.state(claim, one)})" for key, one in errata.items())
    raise UsageError(f"cannot mark {name} as resolved: name one of {choices}")
