"""The mutants of a folder of claims: TOML files in its subfolder ``mutants``."""

import difflib
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import msgspec

from fsrcheck.claims.loading import Suite, is_selected, selects
from fsrcheck.errors import UsageError
from fsrcheck.files import read_text
from fsrcheck.mutation.copies import Edit, Tree

SUBFOLDER = "mutants"


class Mutant(msgspec.Struct, forbid_unknown_fields=True):
    name: Annotated[str, msgspec.Meta(pattern=r"^\w[\w.-]*$")]
    change: str
    edits: list[Edit]
    same_function: str = ""
    """The function in ``mutants/functions.py`` whose values the edits are said to leave alone."""
    harmless_because: str = ""


class Exclusion(msgspec.Struct, forbid_unknown_fields=True):
    """Claims whose refutation would say nothing about the argument."""

    claims: list[str]
    reason: str
    apart_from: list[str] = []

    def covers(self, claim_id: str) -> bool:
        return any(selects(pattern, claim_id) for pattern in self.claims) and claim_id not in self.apart_from


class _File(msgspec.Struct, forbid_unknown_fields=True):
    files: dict[str, str] = {}
    mutant: list[Mutant] = []
    cannot_kill: list[Exclusion] = []


@dataclass(frozen=True)
class Catalogue:
    mutants: list[Mutant]
    exclusions: list[Exclusion]

    def select(self, patterns: Sequence[str]) -> list[Mutant]:
        """As with claims, ``min`` selects ``min.base-or``. No name selects everything."""
        names = [mutant.name for mutant in self.mutants]
        groups = list(dict.fromkeys(name.split(".")[0] for name in names))
        for pattern in patterns:
            if not any(selects(pattern, name) for name in names):
                nearest = difflib.get_close_matches(pattern, list(dict.fromkeys(names + groups))) or groups
                raise UsageError(f'there is no mutant "{pattern}"; try {", ".join(nearest)}')
        return [mutant for mutant in self.mutants if is_selected(patterns, mutant.name)]


def read_catalogue(suite: Suite) -> Catalogue:
    """Every patch is tried on the text, so that one that no longer applies is an error before anything runs."""
    mutants: dict[str, Mutant] = {}
    exclusions: list[Exclusion] = []
    for path in sorted((suite.folder / SUBFOLDER).glob("*.toml")):
        try:
            content = _parse(path)
            for exclusion in content.cannot_kill:
                suite.matching(exclusion.claims + exclusion.apart_from)
                exclusions.append(exclusion)
            for mutant in content.mutant:
                if mutants.setdefault(mutant.name, mutant) is not mutant:
                    raise UsageError(f'there are two mutants named "{mutant.name}"')
                mutant.edits = [(content.files.get(file, file), old, new) for file, old, new in mutant.edits]
                _validate(mutant, Tree(suite.folder))
        except UsageError as error:
            raise UsageError(f"{suite.file_name(path)}: {error}") from error
    if not mutants:
        raise UsageError(f"{suite.folder / SUBFOLDER} has no .toml file with a mutant in it")
    return Catalogue(list(mutants.values()), exclusions)


def _parse(path: Path) -> _File:
    try:
        return msgspec.convert(tomllib.loads(read_text(path)), _File)
    except (ValueError, RecursionError, msgspec.ValidationError) as error:
        raise UsageError(str(error)) from error


def _validate(mutant: Mutant, tree: Tree) -> None:
    try:
        if not mutant.edits:
            raise UsageError("it has no edits")
        if mutant.same_function and mutant.harmless_because:
            raise UsageError("give same_function or harmless_because, not both")
        tree.patched(mutant.edits)
    except UsageError as error:
        raise UsageError(f'mutant "{mutant.name}": {error}') from error
