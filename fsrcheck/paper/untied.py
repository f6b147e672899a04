"""The edits that are charged to no claim. Every sentence has a hash, so that none of them passes in silence."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence, Set

from fsrcheck.claims.paper_findings import UntiedEdit
from fsrcheck.paper.definitions import is_mathematical
from fsrcheck.paper.document import fingerprint
from fsrcheck.paper.reading import Reading

_TIED, _MATHEMATICAL, _PROSE = "tmp"
_PER_LINE = 10


def record(reading: Reading, followed: Set[int]) -> list[str]:
    """``followed`` are the positions that claims are about or depend on."""
    kinds = [_PROSE] + [
        _kind(reading, span) if followed.isdisjoint(span) else _TIED for span in reading.sentences.spans
    ]
    entries = [kind + digest for kind, digest in zip(kinds, _digests(reading), strict=True)]
    return [" ".join(entries[start : start + _PER_LINE]) for start in range(0, len(entries), _PER_LINE)]


def edits(
    reading: Reading, recorded: Iterable[str], reported: Set[int], *, any_claim_changed: bool
) -> tuple[list[UntiedEdit], list[UntiedEdit]]:
    """Those of mathematical text, and those of prose. ``reported`` are the positions of the other findings."""
    document, entries = reading.document, " ".join(recorded).split()
    spans = [range(0), *reading.sentences.spans]
    matches = _matches([entry[1:] for entry in entries], _digests(reading))
    # Each difference is filed under the last sentence before it that still stands.
    removed: dict[int, set[str]] = defaultdict(set)
    added: dict[int, list[range]] = defaultdict(list)
    last = -1
    for index, entry in enumerate(entries):
        last = matches.get(index, last)
        if index not in matches and not (entry[0] == _TIED and any_claim_changed):
            removed[last].add(entry[0])
    last, matched = -1, set(matches.values())
    for index, span in enumerate(spans):
        if index in matched:
            last = index
        elif reported.isdisjoint(span):
            added[last].append(span)
    mathematical: list[UntiedEdit] = []
    prose: list[UntiedEdit] = []
    for last in sorted({*removed, *added}):
        old, new = removed[last], added[last]
        telling = [span for span in new if span and _kind(reading, span) == _MATHEMATICAL]
        span = next(iter(telling + new), spans[min(last + 1, len(spans) - 1)])
        token = document.tokens[span.start] if span else (document.preamble or document.tokens)[0]
        edit: UntiedEdit = {
            "why": "edited" if old and new else "added" if new else "removed",
            "at": document.location_of(token),
        }
        (mathematical if telling or old - {_PROSE} else prose).append(edit)
    return mathematical, prose


def _kind(reading: Reading, sentence: range) -> str:
    return _MATHEMATICAL if is_mathematical(reading, sentence) else _PROSE


def _digests(reading: Reading) -> list[str]:
    """The first is of the rest: the preamble, and the declarations that the text does not use by name."""
    document = reading.document
    used = {name for macro in document.macros.keys() & document.words for name in document.reached_from(macro)}
    unused = (word for name in sorted(document.macros.keys() - used) for word in (name, *document.macros[name]))
    kinds = (f"{name} {title}" for name, title in sorted(document.theorems.items()))
    preamble = fingerprint([*(token.text for token in document.preamble), *unused, *kinds])
    return [digest[:8] for digest in (preamble, *map(reading.document.digest, reading.sentences.spans))]


def _matches(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    """Where each old sentence now stands. Equal sentences are told apart by their neighbours, as far as these go."""
    matches: dict[int, int] = {}
    for before, after in ((1, 1), (1, 0), (0, 1), (0, 0)):
        taken = set(matches.values())
        free: dict[Hashable, list[int]] = defaultdict(list)
        for index in reversed(range(len(new))):
            if index not in taken:
                free[_context(new, index, before, after)].append(index)
        for index in range(len(old)):
            if index not in matches and (candidates := free.get(_context(old, index, before, after))):
                matches[index] = candidates.pop()
    return matches


def _context(digests: Sequence[str], index: int, before: int, after: int) -> Hashable:
    return digests[index], *digests[max(index - before, 0) : index + after + 1]
