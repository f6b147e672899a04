"""Edge cases: those on which two forms of an algorithm are likely to differ, if they differ at all.

On a random state f3 is almost always 0, so most of these states are chosen where cycles may be joined.
"""

from itertools import compress, product
from random import Random

from fsrcheck import Circuit
from fsrcheck.circuit.bits import all_of, to_integer, to_word
from fsrcheck.reductions.lfsr import orbit, p0, p2

from .circuits import input_counts

CYCLES = 20


def chosen_circuits(ell: int) -> list[Circuit]:
    """At ℓ = 1 every function. Above, one with no solution, and two that meet some cycles and miss others."""
    counts = input_counts(ell)
    if ell == 1:
        tables = [(inputs, table) for inputs in counts for table in product((0, 1), repeat=1 << inputs)]
        return [Circuit.accepting(inputs, compress(range(1 << inputs), table)) for inputs, table in tables]
    return [Circuit.accepting(counts[0], []), *(_some_literals(inputs, ell) for inputs in (counts[1], counts[-1]))]


def _some_literals(inputs: int, ell: int) -> Circuit:
    random = Random(inputs)
    places = random.sample(range(inputs), (3 * ell).bit_length())
    return Circuit.build(inputs, lambda word: all_of(~word[j] if random.getrandbits(1) else word[j] for j in places))


def _walk(polynomial: int, state: int, steps: int) -> list[int]:
    return [to_integer(word) for word in orbit(polynomial, to_word(state, polynomial.bit_length() - 1), steps)]


def edge_states_1(ell: int) -> list[int]:
    """Minima of both kinds of cycle, the states that ρ might move them to, and the conjugates of all these."""
    random, states = Random(ell), [0]
    for _ in range(CYCLES):
        long = _walk(p2(ell), random.getrandbits(4 * ell), 6 * ell)
        halves = _walk(p0(ell), random.getrandbits(2 * ell), 2 * ell)
        lowest = min(_walk(p2(ell), halves[0] | halves[-1] << 2 * ell, 3 * ell))
        states += [long[0], min(long), lowest]
        # The shape of the claim in Lemma 11, with u_0 = 0: that is often the minimum of a cycle in 𝔇.
        block = random.getrandbits(ell - 1)
        shaped = 1 | block << ell + 1 | block << 2 * ell + 1
        states += [shaped, _walk(p2(ell), shaped, 5 * ell)[-1]]
    return sorted({state ^ flip for state in states for flip in (0, 1)})


def edge_states_2(ell: int) -> list[int]:
    """The states whose differences are the minimum of a cycle of p0, or a random word, and their conjugates."""
    random, states = Random(ell), [0, (2 << 2 * ell) - 1]
    for _ in range(CYCLES):
        words = _walk(p0(ell), random.getrandbits(2 * ell), 3 * ell)
        for word, oldest in product((words[0], min(words)), (0, 1)):
            states.append(to_integer(oldest + (word % (1 << j)).bit_count() for j in range(2 * ell + 1)))
    return sorted({state ^ flip for state in states for flip in (0, 1)})
