"""The test by which a verifier accepts the table of a subFSR. It looks at words, and runs neither register."""

from fsrcheck import Register


def obeys(register: Register, word: int, time: int) -> bool:
    """Whether the bit that follows the window at this time is the register's feedback."""
    rest = word >> time
    return rest >> register.stages & 1 == register.table[rest % (1 << register.stages)]


def passes(candidate: Register, register: Register) -> bool:
    """Whether each word of n + 1 bits that obeys the candidate throughout also obeys the register, of n stages."""
    length = register.stages + 1
    times = range(length - candidate.stages)
    return all(
        obeys(register, word, 0) or not all(obeys(candidate, word, time) for time in times)
        for word in range(1 << length)
    )
