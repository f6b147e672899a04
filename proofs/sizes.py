"""The sizes at which the checks run. Every list that has a name is here; any other stands at its check."""

from fsrcheck import Sizes

POWERS_OF_THREE = [3**k for k in range(13)]
"""The values of ℓ, as far as any check goes."""


def up_to(quick: int, *, standard: int | None = None, deep: int | None = None) -> Sizes:
    """Every ℓ up to the one that is named for the profile. A profile that is not given repeats the one before it."""

    def first(largest: int) -> list[int]:
        return POWERS_OF_THREE[: POWERS_OF_THREE.index(largest) + 1]

    return Sizes(quick=first(quick), standard=first(standard or quick), deep=first(deep or standard or quick))


LISTED = up_to(3)
"""The ℓ at which every state of p2, and every register that either algorithm returns, can be listed."""

DEEP = Sizes(quick=[], deep=[1, 3, 9])
"""The ℓ of the checks that are written for ℓ = 9. They run at the smaller ℓ too, where other checks confirm them."""

SAMPLED = Sizes(quick=[], standard=[9, 27])
"""The ℓ at which two forms of an algorithm are compared on chosen states."""

ALGEBRAIC = up_to(27, standard=243, deep=729)
"""The ℓ of the checks that compute with the polynomials p0, p1 and p2 alone."""

WIDTHS = Sizes(quick=[1, 2, 4, 6, 12], standard=[1, 2, 4, 6, 12, 18, 36], deep=[1, 2, 4, 6, 12, 18, 36, 54, 108])
"""The widths of the words that the algorithms compare, 2ℓ and 4ℓ, and the width 1 at which min's recurrence ends."""

SMALL_REGISTERS = Sizes(quick=[1, 2, 3], standard=[1, 2, 3, 4])
"""The numbers of stages at which every register is tried."""

SMALL_REGISTERS_SLOW = Sizes(quick=[1, 2, 3], deep=[1, 2, 3, 4])
"""The same, for a check that takes too long at 4 stages for the standard profile."""

SMALL_PRODUCTS = Sizes(quick=[2, 3], standard=[2, 3, 4])
"""The numbers of stages at which every product of two registers is tried."""

RANDOM_REGISTERS = Sizes(quick=[5], standard=[5, 7])
"""The numbers of stages at which random registers are drawn."""
