"""Deciding a folder of certificates again: first the hashes, then the answers, then proofs of the unsatisfiable."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from importlib import metadata, util
from pathlib import Path

from fsrcheck.certificates.manifest import MANIFEST, Certificate, Manifest, read_manifest
from fsrcheck.certificates.results import SCHEMA, Agreement, Problem, Recheck
from fsrcheck.digests import sha256
from fsrcheck.errors import UsageError
from fsrcheck.execution.tasks import Executor, Task
from fsrcheck.files import read_bytes
from fsrcheck.progress import Progress, no_progress


@dataclass(frozen=True)
class _Method:
    name: str
    options: Mapping[str, str]
    relaxed: bool = False


_MODELS = {"check-models": "true"}
_DEFAULT = _Method("default", _MODELS)
_EAGER = _Method("eager bit-blasting", {**_MODELS, "bitblast": "eager"})
_JUSTIFICATION = _Method("justification", {**_MODELS, "decision": "justification"})
_REALS = _Method("over the reals", {}, relaxed=True)
_PROOF = _Method("proof", {"check-proofs": "true", "check-proofs-complete": "true", "proof-check": "lazy"})
_METHODS = {
    "QF_BV": (_EAGER, _DEFAULT),
    "QF_NIA": (_REALS, _JUSTIFICATION, _DEFAULT),
    "QF_UFNIA": (_JUSTIFICATION, _DEFAULT),
}
"""What to try for each logic, in order. The expected answer plays no part in the choice."""


@dataclass
class _Case:
    """What is known so far of one certificate."""

    certificate: Certificate
    text: str = ""
    untried: list[_Method] = field(default_factory=list)
    failure: str = ""
    decided_by: _Method | None = None
    proved: bool = False
    setbacks: list[str] = field(default_factory=list)


def recheck(
    directory: Path, executor: Executor, timeout: float, proof_timeout: float, progress: Progress = no_progress
) -> Recheck:
    manifest = _manifest_of(directory)
    version = _cvc5_version()
    cases = [_open(directory, certificate) for certificate in manifest["certificates"]]
    while pending := [case for case in cases if case.untried and not case.decided_by and not case.failure]:
        methods = [case.untried.pop(0) for case in pending]
        for case, method in _attempt(list(zip(pending, methods, strict=True)), executor, timeout, progress):
            case.decided_by, case.setbacks = method, []
    provable = [
        (case, _PROOF)
        for case in cases
        if case.decided_by and not case.decided_by.relaxed and case.certificate["expected"] == "unsat"
    ]
    for case, _ in _attempt(provable, executor, proof_timeout, progress):
        case.proved = True
    agreed = [_agreement(case, case.decided_by) for case in cases if case.decided_by and not case.failure]
    return {
        "schema": SCHEMA,
        "profile": manifest["profile"],
        "versions": manifest["versions"] | {"cvc5": version},
        "selection": manifest["selection"],
        "claims": manifest.get("claims", {}),
        "total": len(cases),
        "checked": len(agreed),
        "proved": sum(agreement["proof"] for agreement in agreed),
        "failed": [_problem(case, case.failure) for case in cases if case.failure],
        "unchecked": [
            _problem(case, "; ".join(case.setbacks)) for case in cases if not case.failure and not case.decided_by
        ],
        "not_exported": manifest["not_exported"],
        "agreed": agreed,
    }


def _manifest_of(directory: Path) -> Manifest:
    if not directory.is_dir():
        raise UsageError(f"{directory} is not a folder")
    if not (directory / MANIFEST).is_file():
        raise UsageError(f"{directory} has no {MANIFEST}: export certificates with fsrcheck audit --certificates DIR")
    manifest = read_manifest(directory)
    if not manifest["certificates"]:
        cause = "Z3 finished none of its checks" if manifest["not_exported"] else "the audit asked Z3 nothing"
        raise UsageError(f"{directory / MANIFEST} lists no certificates: {cause}")
    return manifest


def _cvc5_version() -> str:
    if util.find_spec("cvc5") is None:
        raise UsageError("recheck needs cvc5: pip install 'fsrcheck[recheck]'")
    try:
        return metadata.version("cvc5")
    except metadata.PackageNotFoundError:
        return "unknown"


def _open(directory: Path, certificate: Certificate) -> _Case:
    """The workers get the very text that was hashed, not the file."""
    path = directory / certificate["file"]
    if not path.is_file():
        return _Case(certificate, failure="the file is missing")
    try:
        content = read_bytes(path)
    except UsageError as error:
        return _Case(certificate, failure=str(error))
    if sha256(content) != certificate["sha256"]:
        only_line_ends = sha256(content.replace(b"\r\n", b"\n")) == certificate["sha256"]
        cause = "its line ends were changed to CRLF" if only_line_ends else "its SHA-256 is not the manifest's"
        return _Case(certificate, failure=f"the file was altered: {cause}")
    text = content.decode(errors="replace")
    logic = re.search(r"\(set-logic (\w+)\)", text)
    return _Case(certificate, text, list(_METHODS.get(logic[1] if logic else "", [_DEFAULT])))


def _attempt(
    attempts: Sequence[tuple[_Case, _Method]], executor: Executor, timeout: float, progress: Progress
) -> Iterator[tuple[_Case, _Method]]:
    """Gives the attempts that end in the expected answer. Every other leaves a failure or a setback on its case."""
    # The largest go first, so that no worker is left alone with one at the end.
    attempts = sorted(attempts, key=lambda attempt: -len(attempt[0].text))
    tasks = [
        Task(
            "fsrcheck.certificates.solver:solve",
            {"text": case.text, "options": method.options, "relaxed": method.relaxed, "seconds": timeout},
            timeout,
        )
        for case, method in attempts
    ]
    with closing(executor.run(tasks)) as replies:
        for done, (index, reply) in enumerate(replies, 1):
            case, method = attempts[index]
            progress(done, len(tasks), f"{method.name}: {case.certificate['file']}")
            solved = reply.value or {"answer": "unknown", "detail": _cause(reply.detail)}
            answer, expected = solved["answer"], case.certificate["expected"]
            if answer == expected:
                yield case, method
            elif answer == "unknown":
                case.setbacks.append(f"{method.name}: {solved['detail']}")
            elif answer == "invalid":
                case.failure = f"not a valid certificate: {solved['detail']}"
            else:
                case.failure = f"cvc5 answers {answer}, but the manifest expects {expected}"


def _cause(last_words: str) -> str:
    """Aborting is how cvc5 reports a gap in a proof. It is no crash to worry about."""
    gap = re.search(r"The proof was incomplete (.*)", last_words)
    return f"incomplete {gap[1]}" if gap else last_words


def _claims(case: _Case) -> list[str]:
    return list(dict.fromkeys(use["claim"] for use in case.certificate["asked_by"]))


def _problem(case: _Case, why: str) -> Problem:
    return {"file": case.certificate["file"], "claims": _claims(case), "why": why}


def _agreement(case: _Case, method: _Method) -> Agreement:
    return {
        "file": case.certificate["file"],
        "claims": _claims(case),
        "answer": case.certificate["expected"],
        "method": method.name,
        "proof": case.proved,
        "detail": "decided over the reals" if method.relaxed else "; ".join(case.setbacks),
    }
