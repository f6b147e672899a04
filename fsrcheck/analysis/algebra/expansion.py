"""What the methods of algebra may spend on multiplying out, and the leading terms by which they divide."""

from collections.abc import Collection, Set

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cause, Undecided

NO_ANF = Undecided(Cause.LIMIT, "The circuit's ANF is too large to work out, so algebra rules nothing out.")


class TooManyMonomials(OutOfReach):
    def __init__(self) -> None:
        super().__init__(f"Multiplying out takes more than {limits.MAX_TERMS} monomials.")


class TimedBudget:
    """A ``Budget`` that allows any number of products until a deadline."""

    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline

    def spend(self, products: int) -> None:
        self._deadline.check()

    def admit(self, terms: Set[int]) -> None:
        if len(terms) > limits.MAX_TERMS:
            raise TooManyMonomials
        self._deadline.check()


def top_terms(monomials: Collection[int]) -> list[int]:
    """The monomials of the highest degree."""
    highest = max(map(int.bit_count, monomials))
    return [monomial for monomial in monomials if monomial.bit_count() == highest]
