"""Selection from its definition, on words as strings with the oldest bit first. It shares no code with the circuit."""

from collections.abc import Iterator
from itertools import combinations, product

from fsrcheck import Circuit, Register

Words = frozenset[str]


def number(word: str) -> int:
    return int(word[::-1], 2)


def words(length: int) -> list[str]:
    """In the order of their numbers."""
    return ["".join(reversed(bits)) for bits in product("01", repeat=length)]


def rotations(word: str) -> Words:
    return frozenset(word[i:] + word[:i] for i in range(len(word)))


def unions_of_rotations(among: Words) -> Iterator[Words]:
    """Every subset that is closed under rotation, of a set that is."""
    classes = sorted(set(map(rotations, among)), key=min)
    for count in range(len(classes) + 1):
        yield from (frozenset().union(*some) for some in combinations(classes, count))


def good_sets(p: int) -> list[Words]:
    """Every set of p-bit words that has zero and is closed under rotation."""
    return [rest | {"0" * p} for rest in unions_of_rotations(frozenset(words(p)[1:]))]


def accepting(p: int, good: Words) -> Circuit:
    return Circuit.accepting(p, sorted(map(number, good)))


def selection(p: int, good: Words) -> Register:
    eligible = {word for word in words(2 * p) if word[0] == "1" and "0" + word[1:p] != word[p:]}
    spoiled = eligible - {word * 2 for word in good}
    chosen = {word for word in spoiled if word == min(rotations(word) & eligible, key=number)}
    return Register.from_table(int(word[0]) ^ ("1" + word[1:] in chosen) for word in words(2 * p))


def good_registers(good: Words) -> Iterator[Register]:
    """Every register with only good sequences. Each of its states opens exactly one of them."""
    for some in unions_of_rotations(good):
        stages = len(some).bit_length() - 1
        following = {word[:stages]: int((word * 2)[stages]) for word in some} if stages >= 1 else {}
        if following and len(following) == len(some) == 2**stages:
            yield Register.from_table(following[state] for state in words(stages))
