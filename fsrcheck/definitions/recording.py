"""What the claims of a suite ask, as a digest of each and as the definitions in a results file."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from fsrcheck.cache.entries import Entries
from fsrcheck.claims.claim import PROFILES, Check, Claim
from fsrcheck.claims.jobs import Run
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.results import Results
from fsrcheck.definitions.files import FileInputs
from fsrcheck.definitions.graph import DefinitionGraph, Node
from fsrcheck.definitions.table import DefinitionTable, reached_from
from fsrcheck.digests import digest
from fsrcheck.engines.evidence import DefinitionRecord


def claim_digests(suite: Suite, claims: Iterable[Claim] | None = None, cache: Path | None = None) -> dict[str, str]:
    """By id, a digest of what each claim asks. Nothing is run, and no profile or selection changes it.

    It covers the statement, the derivations, and each check's declaration and Python definitions. Of a Lean theorem it
    covers only the name. Ask before any check runs in this process, since a check may alter the values of its module.
    """
    _folder(suite, cache)
    return {claim.id: _claim_digest(suite, claim) for claim in (suite.claims.values() if claims is None else claims)}


def stored_digests(results: Results) -> dict[str, str]:
    """The ``claim_digests`` of the claims in a results file. Format 1 has none."""
    return {claim["id"]: claim["digest"] for claim in results["claims"] if "digest" in claim}


def record_definitions(results: Results, suite: Suite, digests: dict[str, str], runs: Iterable[Run]) -> None:
    """Completes the results of these runs with what they asked."""
    lean: dict[tuple[str, str], dict[str, DefinitionRecord]] = defaultdict(dict)
    for job, evidence in runs:
        lean[job["claim"], job["check"]] |= evidence.get("definitions", {})
    table = DefinitionTable()
    for claim in results["claims"]:
        claim["digest"] = digests[claim["id"]]
        checks = {check.name: check for check in suite.claims[claim["id"]].checks}
        for record in claim["checks"]:
            if record["method"] != "derived":
                check, found = checks[record["name"]], lean[claim["id"], record["name"]]
                # A comparison names no theorem, so it starts from all that it evaluated.
                roots = [name for name in check.theorems if name in found] or sorted(found)
                record["asks"] = table.add_python(python_roots(suite, check)) + table.add_lean(found, roots)
    results["definitions"] = dict(sorted(table.definitions.items()))


class _FolderDefinitions:
    """A process imports a folder once, so it also reads what the checks ask once."""

    def __init__(self, path: Path, cache: Path | None) -> None:
        self._graph = DefinitionGraph(path, Entries(cache / "outlines", path) if cache else None)
        self._files = FileInputs(path)
        self._roots: dict[int, list[Node]] = {}

    def roots(self, check: Check) -> list[Node]:
        if id(check) not in self._roots:
            root = self._graph.of(check.name, check.function)
            self._roots[id(check)] = [root, *self._files.behind(reached_from([root]))]
        return self._roots[id(check)]


_folders: dict[Path, _FolderDefinitions] = {}


def _folder(suite: Suite, cache: Path | None = None) -> _FolderDefinitions:
    if suite.folder not in _folders:
        _folders[suite.folder] = _FolderDefinitions(suite.folder, cache)
    return _folders[suite.folder]


def python_roots(suite: Suite, check: Check) -> list[Node]:
    return [] if check.theorems else _folder(suite).roots(check)


def _claim_digest(suite: Suite, claim: Claim) -> str:
    derivations = {name: sorted(ids) for name, ids in claim.derivations.items()}
    checks = sorted(_check_digest(suite, check) for check in claim.checks)
    return digest(claim.statement.split(), claim.expect, derivations, checks)[:32]


def _check_digest(suite: Suite, check: Check) -> str:
    order = {node: index for index, node in enumerate(reached_from(python_roots(suite, check)))}
    nodes = [(node.text, [order[used] for used in node.uses]) for node in order]
    sizes = [check.parameter, check.examples, [check.sizes_in(profile) for profile in PROFILES]]
    declared = [check.name, check.method, check.scope.split(), check.strength, check.whole, sorted(check.relying_on)]
    return digest(declared, sizes, nodes)
