"""Machine checks for feedback shift registers.

The names here, and those of ``fsrcheck.analysis``, ``fsrcheck.symbolic`` and ``fsrcheck.exhibits``, are the public API.
Everything else is internal. The examples in the docstrings assume that the public names have been imported.
"""

from fsrcheck.circuit.gates import Circuit
from fsrcheck.claims.claim import Claim, Sizes, Subject
from fsrcheck.claims.text import Definition, Edit, Erratum, Place
from fsrcheck.engines.obligation import Draw, Identity, Obligation
from fsrcheck.register.table import Register
from fsrcheck.version import VERSION

__version__ = VERSION

__all__ = [
    "Circuit",
    "Claim",
    "Definition",
    "Draw",
    "Edit",
    "Erratum",
    "Identity",
    "Obligation",
    "Place",
    "Register",
    "Sizes",
    "Subject",
]
