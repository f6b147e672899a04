"""Two laws of the order on words.

A check that gives their instances to the solver relies on the claim ``remark.order-of-words``.
"""

from collections.abc import Sequence

from fsrcheck.circuit.bits import less, smaller
from fsrcheck.symbolic import Formula, all_of, equal

Word = Sequence[Formula]


def smaller_law(x: Word, y: Word, z: Word) -> Formula:
    lower = smaller(x, y)
    return (less(lower, z) == (less(x, z) | less(y, z))) & (less(z, lower) == (less(z, x) & less(z, y)))


def equality_law(x: Word, z: Word) -> Formula:
    return equal(x, z) == (~less(x, z) & ~less(z, x))


def order_facts(words: Sequence[Word], z: Word) -> Formula:
    """Instances of the two laws, which compare z with the least of the words, one word at a time.

    They are always true, so as a premise they exclude no case. They spare the solver from finding the induction.
    """
    lowest, facts = words[0], [equality_law(z, z)]
    for word in words[1:]:
        facts.append(smaller_law(lowest, word, z))
        lowest = smaller(lowest, word)
    return all_of(facts) & equality_law(lowest, z)
