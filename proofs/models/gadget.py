"""The good words of a cube, on strings with the oldest bit first. Stars are built here, whereas Lean's test reads them.

A row has ℓ bits: a 1, each coordinate of a vertex twice, and zeros. A leaf is such a row with one copy flipped.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations, product

from fsrcheck import Register

from .selection import Words, number, rotations, words

Labelling = tuple[str, ...]
"""The labels around each vertex, in the order of ``words``."""


def row_length(dimension: int) -> int:
    """ℓ, the least power of 3 above twice the dimension."""
    ell = 1
    while ell <= 2 * dimension:
        ell *= 3
    return ell


def period(dimension: int) -> int:
    return 3 * row_length(dimension) * (dimension + 1)


def flipped(word: str, position: int) -> str:
    return word[:position] + "10"[int(word[position])] + word[position + 1 :]


def row(vertex: str) -> str:
    return ("1" + "".join(2 * bit for bit in vertex)).ljust(row_length(len(vertex)), "0")


def start(vertex: str) -> str:
    """The state at which each star of the vertex begins."""
    return row(vertex) + "0" * row_length(len(vertex))


def star(vertex: str, labels: str) -> str:
    """One period: w₀ 0^ℓ w₁ w₁ 0^ℓ w₂ … w₀, where w₀ is the row of the vertex and the others are its leaves."""
    centre = row(vertex)
    leaves = [flipped(centre, 2 * i + 1 + int(label)) for i, label in enumerate(labels)]
    gap = "0" * len(centre)
    return gap.join([centre, *(2 * leaf for leaf in leaves), centre])


def states(word: str, stages: int) -> Words:
    """The states of the sequence that repeats the word."""
    return frozenset(rotation[:stages] for rotation in rotations(word))


def p0_word(state: str, length: int) -> str:
    """The first bits of the sequence of p0 from this state."""
    ell = len(state) // 2
    while len(state) < length:
        state += "01"[state[-2 * ell] != state[-ell]]
    return state


def is_plain(dimension: int, word: str) -> bool:
    """Whether the word is a period of a sequence of p0 that passes no vertex."""
    twice = 2 * word
    obeys = twice == p0_word(word[: 2 * row_length(dimension)], len(twice))
    return obeys and not any(start(vertex) in twice for vertex in words(dimension))


@cache
def plain_words(dimension: int) -> Words:
    periods = (p0_word(state, period(dimension)) for state in words(2 * row_length(dimension)))
    return frozenset(word for word in periods if is_plain(dimension, word))


@dataclass(frozen=True)
class Cube:
    """An instance of cube labelling. ``allowed`` pairs vertices with the labels that their edges may have."""

    dimension: int
    allowed: tuple[tuple[str, str], ...]

    @cached_property
    def star_words(self) -> Words:
        return frozenset().union(*(rotations(star(vertex, labels)) for vertex, labels in self.allowed))

    def is_good(self, word: str) -> bool:
        return word in self.star_words or is_plain(self.dimension, word)

    def good_words(self) -> Words:
        return self.star_words | plain_words(self.dimension)

    def solutions(self) -> set[Labelling]:
        """From the definition: each vertex allows its labels, and the two ends of each edge agree."""
        vertices = words(self.dimension)
        choices = [[labels for where, labels in self.allowed if where == vertex] for vertex in vertices]
        edges = [(number(v), number(flipped(v, i)), i) for v in vertices for i in range(self.dimension)]
        return {chosen for chosen in product(*choices) if all(chosen[u][i] == chosen[v][i] for u, v, i in edges)}


def labelled_vertices(dimension: int) -> list[tuple[str, str]]:
    return list(product(words(dimension), words(dimension)))


def all_cubes(dimension: int) -> Iterator[Cube]:
    pairs = labelled_vertices(dimension)
    return (Cube(dimension, some) for count in range(len(pairs) + 1) for some in combinations(pairs, count))


def read_labels(dimension: int, output: Sequence[int] | bytes) -> str:
    """Label i says whether leaf i differs from the first row in the second copy of coordinate i."""
    ell = row_length(dimension)
    return "".join(str(output[3 * ell * (i + 1) + 2 * i + 2] ^ output[2 * i + 2]) for i in range(dimension))


def shown_labelling(dimension: int, register: Register) -> Labelling:
    """The labels in the register's output from the start of each vertex."""
    outputs = (register.output(number(start(vertex)), period(dimension)) for vertex in words(dimension))
    return tuple(read_labels(dimension, output) for output in outputs)
