"""A copy of the paper's main file with the errata's edits made."""

from pathlib import Path
from typing import Literal, TypedDict

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.paper_findings import Location
from fsrcheck.claims.text import Erratum
from fsrcheck.files import refuse_to_overwrite, write_together
from fsrcheck.paper.comparison import erratum_key
from fsrcheck.paper.editing import Replacement
from fsrcheck.paper.fingerprints import FILE_NAME, read_fingerprints
from fsrcheck.paper.repairs import Repairs

Outcome = Literal["applied", "already resolved", "no edit", "skipped"]


class RevisedErratum(TypedDict):
    claim: str
    kind: str
    name: str
    at: Location | None
    """In the text that was read."""
    outcome: Outcome
    why: str
    """Why it was skipped."""


class Revision(TypedDict):
    source: str
    output: str
    errata: list[RevisedErratum]
    warnings: list[str]


def revise(suite: Suite, source: Path, output: Path) -> Revision:
    repairs = Repairs(suite, read_fingerprints(suite.folder), source)
    files = repairs.as_typed.document.files
    refuse_to_overwrite(output, *files.read, *suite.folder.glob("*.py"), suite.folder / FILE_NAME)
    errata = [(claim, erratum) for claim in suite.claims.values() for erratum in claim.errata]
    replacements: list[Replacement] = []
    entries: list[RevisedErratum] = []
    for claim, erratum in sorted(errata, key=lambda pair: pair[1].where.line):
        outcome, why = _outcome(repairs, claim, erratum, replacements)
        if outcome == "applied":
            replacements += [one.replacement for one in repairs.sightings(claim, erratum)]
        entries.append(
            {
                "claim": claim.id,
                "kind": erratum.kind,
                "name": erratum.where.name,
                "at": repairs.location(claim, erratum),
                "outcome": outcome,
                "why": why,
            }
        )
    write_together({output: repairs.file(source).bytes_after(replacements)})
    warnings = []
    if len(files.read) > 1 and output.parent.resolve() != source.parent.resolve():
        warnings.append(f"{source.name} reads other files, which were not copied: keep {output.name} beside them")
    return {"source": str(source), "output": str(output), "errata": entries, "warnings": warnings}


def _outcome(repairs: Repairs, claim: Claim, erratum: Erratum, earlier: list[Replacement]) -> tuple[Outcome, str]:
    state = repairs.state(claim, erratum)
    if state in ("repaired", "marked resolved"):
        return "already resolved", ""
    if not erratum.edits:
        return "no edit", ""
    if state == "edited":
        return "skipped", "its passage was edited" if repairs.location(claim, erratum) else "its passage was not found"
    why = _obstacle(repairs, claim, erratum, earlier)
    return ("skipped", why) if why else ("applied", "")


def _obstacle(repairs: Repairs, claim: Claim, erratum: Erratum, earlier: list[Replacement]) -> str:
    document = repairs.as_typed.document
    sightings = repairs.sightings(claim, erratum)
    if not sightings or any(one.is_made for one in sightings):
        return repairs.problems.get(erratum_key(claim, erratum), "the words to change are typed in another way")
    taken = list(earlier)
    for one in sightings:
        if one.file.path != document.path:
            name = document.files.name(one.file.path)
            return f'only the main file is copied: in {name}, change "{one.edit.old}" to "{one.edit.new}"'
        if not one.file.can_hold(one.replacement.text):
            return "the file's encoding lacks a character of the new words"
        if any(_clash(one.replacement, other) for other in taken):
            return "two edits change the same words"
        taken.append(one.replacement)
    return ""


def _clash(one: Replacement, other: Replacement) -> bool:
    """Two errata may share an edit."""
    return one != other and (one.start == other.start or (one.start < other.stop and other.start < one.stop))
