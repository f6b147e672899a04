from fsrcheck import Claim, Obligation, Sizes
from fsrcheck.symbolic import TRUE, equal, unknown_word

from . import kinds


@Claim("kinds", "No value is missing.").by_enumeration("every value")
def values():
    return Obligation(show=len(kinds.EVERYTHING) > 30)


@Claim("data", "The listed numbers are positive.").by_enumeration("every line")
def lines():
    from .kinds import DATA

    for line in (DATA / "numbers.txt").read_text().split():
        yield Obligation(show=int(line) > 0)


for width in (1, 2):

    @Claim(f"equal-{width}", "A word equals itself.").by_smt("every word", copies=Sizes(quick=[1, 2]))
    def words(copies, width=width):
        word = unknown_word("x", width * copies)
        return Obligation(given=TRUE, show=equal(word, word))


Claim("equal", "Both do.").by_parts("equal-1", "equal-2")
