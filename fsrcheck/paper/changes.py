"""The passages that were edited or removed, each listed once with the claims that it touches."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.paper_findings import PassageChange
from fsrcheck.paper.comparison import Comparison, placed
from fsrcheck.paper.describing import Description
from fsrcheck.paper.document import overlap
from fsrcheck.paper.marks import Match


@dataclass
class _Entry:
    """A passage that claims are about."""

    change: PassageChange
    matches: list[Match] = field(default_factory=list)
    """The changed text that those claims follow."""

    def is_also(self, name: str, definition: Match) -> bool:
        if definition.span is None:
            return any(
                match.span is None and match.mark["digest"] == definition.mark["digest"] for match in self.matches
            )
        if name == self.change["name"]:
            return self.holds(definition)
        return any(match.span == definition.span for match in self.matches)

    def holds(self, definition: Match) -> bool:
        """Removed text has no position, so it may have stood in any passage that was removed."""
        if definition.span is None:
            return any(match.span is None for match in self.matches)
        return any(overlap(span, definition.span) for match in self.matches for span in match.spans)


def changes(paper: Comparison, claims: Sequence[Claim], description: Description) -> list[PassageChange]:
    """First the passages that claims are about, and then the definitions that tell of further claims.

    A statement is also a definition for its steps, and may hold others. Those claims are not listed a second time.
    """
    entries = _entries(paper, claims, description)
    within = []
    for name, match, charged in _definitions(paper, claims):
        if same := next((entry for entry in entries if entry.is_also(name, match)), None):
            same.change["claims"] = list(dict.fromkeys([*same.change["claims"], *charged]))
        else:
            within.append((name, match, charged))
    found = [entry.change for entry in entries]
    for name, match, charged in within:
        listed = {id_ for entry in entries if entry.holds(match) for id_ in entry.change["claims"]}
        if others := [id_ for id_ in charged if id_ not in listed]:
            found.append(_change(paper, name, match) | {"claims": others, "definition": True})
    return found


def _entries(paper: Comparison, claims: Sequence[Claim], description: Description) -> list[_Entry]:
    """Claims that share a label are listed together, under the name of the first."""
    entries: dict[tuple[str, bool], _Entry] = {}
    for claim, place in placed(claims):
        changed = [match for match in paper.matches[claim.id] if match.changed]
        if changed and paper.is_known(claim, place):
            first = changed[0]
            key = first.mark.get("label") or place.label or place.name, first.span is None
            entry = entries.setdefault(key, _Entry(_change(paper, description.today[place].name, first)))
            entry.change["claims"].append(claim.id)
            entry.matches += changed
    return list(entries.values())


def _definitions(paper: Comparison, claims: Sequence[Claim]) -> Iterator[tuple[str, Match, list[str]]]:
    """In the order of the text. One definition may stand in several nodes, from different acceptances."""
    found: dict[tuple[int, str], tuple[Match, list[str]]] = {}
    for key, name, match in paper.definitions:
        if match.changed:
            rank = paper.document.ranks[match.span.start] if match.span else -1
            found.setdefault((rank, name), (match, []))[1].append(key)
    order = {claim.id: index for index, claim in enumerate(claims)}
    for (_, name), (match, keys) in sorted(found.items()):
        if charged := sorted(paper.dependants.of(keys) & order.keys(), key=order.__getitem__):
            yield name, match, charged


def _change(paper: Comparison, name: str, match: Match) -> PassageChange:
    if match.span is None:
        return {"name": name, "why": "removed", "at": None, "claims": []}
    return {"name": name, "why": "edited", "at": paper.document.location(match.span.start), "claims": []}
