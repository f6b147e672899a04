"""A digest of what an audit asked and found, by which a comparison names the audit that it is about."""

from fsrcheck.claims.results import Results
from fsrcheck.digests import digest

_OF_A_CLAIM = ("id", "statement", "digest", "expected", "verdict", "strength", "assumes")
_OF_A_CHECK = ("method", "name", "outcome", "strength", "whole", "sizes", "vacuous_sizes", "examples", "asks")


def outcome_digest(results: Results) -> str:
    """Timings, versions and the cache do not change it. Stored comparisons hold it, so it must never be redefined."""
    claims = [
        [*map(claim.get, _OF_A_CLAIM), [list(map(check.get, _OF_A_CHECK)) for check in claim["checks"]]]
        for claim in results["claims"]
    ]
    definitions = {name: definition["digest"] for name, definition in results.get("definitions", {}).items()}
    return digest(results["profile"], claims, definitions)
