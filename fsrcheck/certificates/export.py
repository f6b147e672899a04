"""Exporting the questions that an audit put to Z3.

A file is named after its content, so a new export adds to the folder without disturbing the earlier one. Replacing the
manifest is the one step that switches from old to new, and only then are the old files removed.
"""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from fsrcheck.certificates.manifest import MANIFEST, SCHEMA, Certificate, Manifest, Omission, Origin, read_manifest
from fsrcheck.claims.jobs import Run
from fsrcheck.claims.results import Results
from fsrcheck.definitions.recording import stored_digests
from fsrcheck.digests import sha256
from fsrcheck.errors import UsageError
from fsrcheck.files import encode_json, prepare_folder, read_bytes, write_together


def prepare(directory: Path) -> None:
    """Finds out before the audit whether its certificates can be kept there."""
    prepare_folder(directory)
    _earlier_export(directory)


def write_certificates(directory: Path, results: Results, runs: Sequence[Run]) -> int:
    """Gives the number of SMT-LIB files. A question that was asked several times has one."""
    prepare_folder(directory)
    earlier = _earlier_export(directory)
    manifest, contents = _collect(results, runs)
    _publish(directory, manifest, contents, earlier)
    for name in earlier.keys() - contents.keys():
        # A file that has been edited since holds somebody's work.
        with suppress(UsageError, OSError):
            if (directory / name).is_file() and sha256(read_bytes(directory / name)) == earlier[name]:
                (directory / name).unlink()
    return len(contents)


def _earlier_export(directory: Path) -> dict[str, str]:
    """The hash of each file that an earlier export has put there."""
    if not os.path.lexists(directory / MANIFEST):
        return {}
    try:
        return {entry["file"]: entry["sha256"] for entry in read_manifest(directory)["certificates"]}
    except UsageError as error:
        raise UsageError(f"{error}. It is left as it is: remove it, or export to another folder") from error


def _z3_runs(results: Results, runs: Sequence[Run]) -> Iterator[Run]:
    """In the order of the results, however the workers finished."""
    checks = [
        (claim["id"], check["name"])
        for claim in results["claims"]
        for check in claim["checks"]
        if check["method"] == "z3"
    ]
    rank = {check: position for position, check in enumerate(checks)}
    chosen = [(job, evidence) for job, evidence in runs if (job["claim"], job["check"]) in rank]
    yield from sorted(chosen, key=lambda run: (rank[run[0]["claim"], run[0]["check"]], run[0]["size"] or 0))


def _collect(results: Results, runs: Sequence[Run]) -> tuple[Manifest, dict[str, bytes]]:
    certificates: dict[tuple[str, str], Certificate] = {}
    contents: dict[str, bytes] = {}
    omissions: list[Omission] = []
    for job, evidence in _z3_runs(results, runs):
        origin: Origin = {"claim": job["claim"], "check": job["check"], "size": job["size"]}
        if "questions" not in evidence:
            why = f"{evidence['outcome']}: {evidence.get('detail') or 'its questions were not recorded'}"
            omissions.append({**origin, "why": why})
        for question in evidence.get("questions", []):
            content, answer = question["text"].encode(), question["answer"]
            checksum = sha256(content)
            name = f"{job['claim'][:100]}.{answer}.{checksum[:16]}.smt2"
            entry = certificates.setdefault(
                (checksum, answer), {"file": name, "sha256": checksum, "expected": answer, "asked_by": []}
            )
            contents[entry["file"]] = content
            if {**origin, "purpose": question["purpose"]} not in entry["asked_by"]:
                entry["asked_by"].append({**origin, "purpose": question["purpose"]})
    manifest: Manifest = {
        "schema": SCHEMA,
        "profile": results["profile"],
        "versions": results["versions"],
        "selection": results["selection"],
        "claims": stored_digests(results),
        "certificates": list(certificates.values()),
        "not_exported": omissions,
    }
    return manifest, contents


def _publish(directory: Path, manifest: Manifest, contents: Mapping[str, bytes], earlier: Mapping[str, str]) -> None:
    files = {}
    for name, content in contents.items():
        path = directory / name
        if path.is_file() and not path.is_symlink() and read_bytes(path) == content:
            continue
        if os.path.lexists(path) and (name not in earlier or not path.is_file()):
            raise UsageError(f"cannot write {path}: something else of that name is there")
        files[path] = content
    write_together(files | {directory / MANIFEST: encode_json(manifest)})
