"""What a worker must have in common with the client, for its results to be the client's."""

from collections.abc import Mapping

from fsrcheck.digests import digest
from fsrcheck.execution.cluster.folders import digests
from fsrcheck.paths import PACKAGE, paper_folder

_MOST_NAMED = 3


def code(with_proofs: bool) -> dict[str, str]:
    """The digest of each file, by its name in a checkout. The names do not depend on where fsrcheck is installed."""
    package = {f"fsrcheck/{name}": found for name, found in digests(PACKAGE, without="proofs").items()}
    proofs = digests(paper_folder()) if with_proofs and paper_folder().is_dir() else {}
    return package | {f"proofs/{name}": found for name, found in proofs.items()}


def seal(files: Mapping[str, str]) -> str:
    return digest(files)


def other_versions(here: Mapping[str, str], there: Mapping[str, str]) -> list[str]:
    return [
        f"{name} is {there.get(name, 'missing')} there and {version} here"
        for name, version in here.items()
        if there.get(name) != version
    ]


def other_files(here: Mapping[str, str], there: Mapping[str, str]) -> list[str]:
    found = [
        f"{name} {'is missing there' if name not in there else 'differs' if name in here else 'is only there'}"
        for name in sorted(here.keys() | there.keys())
        if here.get(name) != there.get(name)
    ]
    if len(found) > _MOST_NAMED + 1:
        return [*found[:_MOST_NAMED], f"{len(found) - _MOST_NAMED} more files differ"]
    return found
