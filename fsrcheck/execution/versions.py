"""The versions that a results file records."""

import platform
from importlib import metadata

from fsrcheck.version import VERSION

_DISTRIBUTIONS = {"z3": "z3-solver", "sympy": "sympy", "galois": "galois", "hypothesis": "hypothesis"}


def versions() -> dict[str, str]:
    libraries = {name: metadata.version(distribution) for name, distribution in _DISTRIBUTIONS.items()}
    return {"fsrcheck": VERSION, "python": platform.python_version(), **libraries}
