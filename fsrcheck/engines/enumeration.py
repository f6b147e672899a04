"""Enumeration: the check visits every case itself, and each obligation arrives decided.

Checks that compute with galois are judged the same way.
"""

from fsrcheck.engines.evidence import Evidence, passed, refuted
from fsrcheck.engines.obligation import Obligations, each


def truth(value: object, role: str) -> bool:
    """Only a bool will do: a lane of bits or a generator would be true by accident."""
    if not isinstance(value, bool):
        raise TypeError(f"{role} must be a bool for this method, not {type(value).__name__}")
    return value


def decide(obligations: Obligations) -> Evidence:
    cases = 0
    for obligation in each(obligations):
        if truth(obligation.given, "given"):
            if not truth(obligation.show, "show"):
                return refuted(obligation.about)
            cases += 1
    return passed(cases)
