"""Key bits: the names in a text that ``--set`` replaces by constants."""

import re
from collections.abc import Iterable, Mapping, Sequence

from fsrcheck.errors import UsageError
from fsrcheck.notation.source import Source, shortened
from fsrcheck.notation.tokens import PlacedToken, Token


def plain_name(name: str) -> str:
    """k3, k_3, k_{3} and k[3] are one name, and so are L2_3 and L2[3]."""
    indexed = re.fullmatch(r"(.*?[^\W_])(?:_?[\[({]([0-9]{1,9})[\])}]|_([0-9]{1,9}))|([^\W\d_]+)([0-9]{1,9})", name)
    return bit_name(indexed[1] or indexed[4], int(indexed[2] or indexed[3] or indexed[5])) if indexed else name


def bit_name(register: str, index: int) -> str:
    return f"{register}[{index}]" if register[-1].isdigit() else f"{register}{index}"


def how_to_set(token: Token) -> str:
    name = bit_name(token.name, token.number) if token.kind == "variable" and not token.time else token.name
    return f"fix a key bit with --set {name}=0 or 1"


class Keys:
    """A name fixes one bit, as k3 does, or every bit that is written with it, as k does for k, k[3] and k[i+1]."""

    def __init__(self, source: Source, fixed: Mapping[str, int]) -> None:
        self._source = source
        self._bits: dict[str, int] = {}
        for name, bit in fixed.items():
            if bit not in (0, 1):
                raise UsageError(f"--set {name}: a bit is 0 or 1, not {bit!r}")
            if self._bits.setdefault(plain_name(name), int(bit)) != bit:
                raise UsageError(f"--set gives {name} both 0 and 1")
        self._used: dict[str, str] = {}
        """For each name that was met, the sequence that it belongs to."""
        self.words = [name for name in self._bits if name.isidentifier() and not re.fullmatch(r"[^\W\d_]+\d+", name)]

    def put_in(self, tokens: Iterable[PlacedToken]) -> list[PlacedToken]:
        return [(position, self._value(token)) for position, token in tokens] if self._bits else list(tokens)

    def _value(self, token: Token) -> Token:
        names = [token.text] if token.kind == "word" else []
        if token.kind == "variable":
            names = [token.name] if token.time else [bit_name(token.name, token.number), token.name]
        for name in map(plain_name, names):
            if name in self._bits:
                self._used[name] = token.name
                return Token("key", token.text, number=self._bits[name])
        return token

    def check_use(self, equations: Sequence[Sequence[PlacedToken]]) -> None:
        for name in self._bits:
            if name not in self._used:
                raise UsageError(f"--set {shortened(name)}: {self._source.label} has no bit of that name")
            if self._used[name] and any(token.name == self._used[name] for each in equations for _, token in each):
                raise UsageError(f"--set {name}: this is a stage of {self._source.label}, and not a key bit")
