"""The paper's questions, asked of any register. The names in ``__all__`` are public, and load when first used."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fsrcheck.analysis.api import analyze, read_circuit, read_register, reduce, simulate, write_circuit
    from fsrcheck.analysis.galois_bridge import from_galois_lfsr, from_galois_poly, to_galois_lfsr, to_galois_poly
    from fsrcheck.analysis.product import cascade
    from fsrcheck.notation import parse_register
    from fsrcheck.register.recurrence import Recurrence
    from fsrcheck.register.system import System

__all__ = [
    "Recurrence",
    "System",
    "analyze",
    "cascade",
    "from_galois_lfsr",
    "from_galois_poly",
    "parse_register",
    "read_circuit",
    "read_register",
    "reduce",
    "simulate",
    "to_galois_lfsr",
    "to_galois_poly",
    "write_circuit",
]

_HOMES = {
    "analysis.api": ("analyze", "read_circuit", "read_register", "reduce", "simulate", "write_circuit"),
    "analysis.galois_bridge": ("from_galois_lfsr", "from_galois_poly", "to_galois_lfsr", "to_galois_poly"),
    "analysis.product": ("cascade",),
    "notation": ("parse_register",),
    "register.recurrence": ("Recurrence",),
    "register.system": ("System",),
}

# Hidden from type checkers, which would otherwise accept any name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"fsrcheck.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
