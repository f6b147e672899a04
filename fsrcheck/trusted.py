"""The trusted core: the files that a verdict depends on. The results record this list, and docs/trust.md shows it.

A name is relative to a checkout, and one that ends in a slash is a whole folder. A test fails if the code that reaches
a verdict imports a file that is not here.
"""

from typing import TypedDict


class TrustedFiles(TypedDict):
    role: str
    files: list[str]


def _within(folder: str, names: str) -> list[str]:
    return [f"{folder}/{name}" for name in names.split()]


PAPER: list[TrustedFiles] = [
    {
        "role": "The claims, with the models that they share",
        "files": ["proofs/*.py", "proofs/beyond/", "proofs/models/"],
    },
    {"role": "The definitions and statements in Lean, but not the proofs", "files": ["proofs/lean/"]},
    {
        "role": "The constructions",
        "files": _within(
            "fsrcheck/reductions",
            "algorithm1.py algorithm2.py figures1.py figures2.py compact1.py compact2.py compact_cycle.py lfsr.py "
            "minimum.py linear.py selection.py quadratic.py",
        ),
    },
]
"""A folder of someone's own claims takes the place of these."""

CORE: list[TrustedFiles] = [
    {
        "role": "Registers, and the deciders",
        "files": _within("fsrcheck/register", "table.py anf.py cycles.py joining.py subfsr.py cascade.py"),
    },
    {
        "role": "Bits and circuits",
        "files": _within("fsrcheck/circuit", "bits.py gates.py plain.py folding.py tabulating.py"),
    },
    {
        "role": "From claims to verdicts",
        "files": _within(
            "fsrcheck/claims",
            "claim.py text.py arguments.py loading.py checking.py jobs.py verdicts.py agreement.py steps.py "
            "step_order.py records.py",
        ),
    },
    {"role": "The engines", "files": ["fsrcheck/symbolic.py", "fsrcheck/engines/"]},
    {
        "role": "The worker processes",
        "files": _within("fsrcheck/execution", "tasks.py local.py backlog.py worker.py serve.py clock.py"),
    },
    {
        "role": "What these share",
        "files": _within(
            "fsrcheck",
            "__init__.py bidi.py digests.py errors.py exhibits.py files.py graphs.py introspection.py limits.py "
            "paths.py version.py",
        ),
    },
]
"""What every audit runs."""

OPTIONAL: list[TrustedFiles] = [
    {"role": "Only with the cache", "files": ["fsrcheck/cache/"]},
    {"role": "Only on a cluster", "files": ["fsrcheck/execution/cluster/", "fsrcheck/execution/versions.py"]},
    {"role": "Only when certificates are exported", "files": ["fsrcheck/certificates/questions.py"]},
    {
        "role": "Only for a check that calls the fast analysis",
        "files": _within(
            "fsrcheck",
            "analysis/ notation/ circuit/formats/ register/expansion.py register/recurrence.py register/system.py "
            "reductions/problems.py "
            "compression.py console.py progress.py runs.py",
        ),
    },
]


def trusted_files(own_claims: str | None) -> list[TrustedFiles]:
    """For the paper's claims, or for those in a folder of this name."""
    own: TrustedFiles = {"role": "The claims, with whatever else they import", "files": [f"{own_claims}/"]}
    return [*(PAPER if own_claims is None else [own]), *CORE, *OPTIONAL]
