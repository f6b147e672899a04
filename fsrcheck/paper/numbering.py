r"""The numbers that LaTeX gives to statements, equations, floats and sections, and their mentions in plain text.

The counters are those of the standard classes. A statement that the paper does not declare itself, and anything whose
``\the…`` it redefines, gets no number here, and so is never renumbered.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from fsrcheck.paper.document import Document, group_end
from fsrcheck.paper.tokens import BEGIN, END, Cursor

_LEVELS = ("chapter", "section", "subsection", "subsubsection")
_ONE_NUMBER = {"equation", "multline", "dmath"}
_NUMBERED_ROWS = {"align", "alignat", "flalign", "gather", "eqnarray", "IEEEeqnarray"}
_NO_NUMBER = {"\\nonumber", "\\notag", "\\tag", "\\IEEEnonumber"}
_COUNTER_COMMANDS = {"\\numberwithin", "\\counterwithin", "\\setcounter", "\\addtocounter", "\\stepcounter"}
_KINDS = {"eq": "equation", "eqn": "equation", "fig": "figure", "sec": "section", "§": "section", "thm": "theorem"}
_KINDS |= {"appendix": "section", "chapter": "section", "corollarie": "corollary"}
_NUMBER = r"(?:\d+|[A-Z](?=\.\d))(?:\.\d+)*[a-z]?(?!\w|\.\d)"
_ONE = rf"\(?{_NUMBER}\)?"
_MENTION = re.compile(
    rf"(?P<several>\b[A-Za-z]+)s\.?\s{_ONE}(?:(?:, | and | to | or |–|-){_ONE})*|(?P<one>\b[A-Za-z]+\.?\s|§\s?){_ONE}"
)
_OF_ANOTHER_WORK = re.compile(r"(?:\(\w+\))?,? (?:of|in) (?:\[|[A-Z][a-z]+(?:'s|’s| \[| \(\d{4}))")


class Numbered(NamedTuple):
    kind: str
    number: str
    span: range

    @property
    def name(self) -> str:
        return f"{self.kind} {self.number}"


def mentions(text: str) -> Iterator[tuple[str, slice]]:
    """What may be the name of something numbered, such as ``lemma 3``, and where its number stands."""
    for mention in _MENTION.finditer(text):
        if not _OF_ANOTHER_WORK.match(text, mention.end()):
            word = (mention["several"] or mention["one"]).strip().rstrip(".").lower()
            for number in re.compile(_NUMBER).finditer(text, mention.start() + len(word), mention.end()):
                yield f"{_KINDS.get(word, word)} {number[0]}", slice(*number.span())


def renumbered(text: str, numbers: Mapping[str, str]) -> str:
    """
    >>> renumbered("Lemma 3(ii), between Eqs. 8 and 9", {"lemma 3": "4", "equation 9": "10"})
    'Lemma 4(ii), between Eqs. 8 and 10'
    """
    for name, at in reversed(list(mentions(text))):
        text = text[: at.start] + numbers.get(name, text[at]) + text[at.stop :]
    return text


class Numbering:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._values = Counter[str]()
        self._parents = {inner: outer for outer, inner in pairwise(_LEVELS)}
        if "\\chapter" in document.words:
            self._parents |= dict.fromkeys(("equation", "figure", "table"), "chapter")
        else:
            del self._parents["section"]
        self._parents |= document.counted_within
        self._lettered = ""
        for position, token in enumerate(document.preamble):
            if token.text in _COUNTER_COMMANDS:
                self._obey(Cursor(document.preamble[position : position + 12]))
        self.items = list(self._count())
        """In the order of writing."""
        around = {at: item for item in sorted(self.items, key=lambda item: -len(item.span)) for at in item.span}
        self.labelled = {label: around[at] for label, at in document.labels.items() if at in around}
        self._sections = [item for item in self.items if item.kind == "section"]

    def section_at(self, position: int) -> str | None:
        ranks = self._document.ranks
        return next((one.number for one in reversed(self._sections) if ranks[one.span.start] <= ranks[position]), None)

    def _count(self) -> Iterator[Numbered]:
        document = self._document
        steps = {span.start: (kind, counter, span) for kind, counter, span in self._steps()}
        group, letters = range(0), iter(ascii_lowercase)
        for position in sorted(range(len(document.words)), key=document.ranks.__getitem__):
            word = document.words[position]
            if word in _COUNTER_COMMANDS:
                self._obey(Cursor(document.tokens[position : position + 12]))
            elif word in ("\\appendix", BEGIN + "appendices"):
                self._lettered = self._parents.get("section", "section")
                self._set(self._lettered, 0)
            elif position in steps:
                kind, counter, span = steps[position]
                is_part = kind == "equation" and position in group
                if not is_part:
                    self._set(counter, self._values[counter] + 1)
                if word == BEGIN + "subequations":
                    group, letters = span, iter(ascii_lowercase)
                if number := self._printed(counter):
                    yield Numbered(kind, number + (next(letters, "") if is_part else ""), span)

    def _steps(self) -> Iterator[tuple[str, str, range]]:
        """All that takes a number: its kind, its counter and its text."""
        document, words = self._document, self._document.words
        for heading in document.headings:
            if words[heading][1:] in _LEVELS and words[heading + 1] != "*":
                yield "section", words[heading][1:], range(heading, document.heading_end(heading))
        for name, span in document.environments:
            if name == "subequations" or (name in _ONE_NUMBER and _NO_NUMBER.isdisjoint(words[span.start : span.stop])):
                yield "equation", "equation", span
            elif name in _NUMBERED_ROWS:
                for row in _parts(words, span, "\\\\", [span.start]):
                    if _NO_NUMBER.isdisjoint(words[row.start : row.stop]):
                        yield "equation", "equation", row
        for block in document.blocks:
            opening = words[block.span.start]
            if block.is_float:
                kind = "figure" if block.kind.endswith("figure") else block.kind
                parts = _parts(words, block.span, "\\caption", [])
                yield from ((kind, kind, part) for part in parts if words[part.start + 1] != "*")
            else:
                names = (word.removeprefix(BEGIN) for word in (opening, *document.macros.get(opening, [])))
                if counter := next(filter(None, map(document.counters.get, names)), None):
                    yield block.kind, counter, block.span

    def _obey(self, cursor: Cursor) -> None:
        command = cursor.take().text
        words = cursor.ahead(11)
        first = group_end(words, 0)
        counter, value = "".join(words[1 : first - 1]), "".join(words[first + 1 : group_end(words, first) - 1])
        if command == "\\stepcounter":
            self._set(counter, self._values[counter] + 1)
        elif command.endswith("within"):
            self._parents[counter] = value
        elif re.fullmatch(r"-?[0-9]{1,9}", value):
            self._values[counter] = int(value) + (self._values[counter] if command == "\\addtocounter" else 0)

    def _set(self, counter: str, value: int) -> None:
        for other in list(self._values):
            if counter in self._lineage(other):
                self._values[other] = 0
        self._values[counter] = value

    def _lineage(self, counter: str) -> list[str]:
        """The counter, after those that it counts within."""
        lineage = [counter]
        while (parent := self._parents.get(lineage[0])) and parent not in lineage:
            lineage.insert(0, parent)
        return lineage

    def _printed(self, counter: str) -> str | None:
        lineage = self._lineage(counter)
        if any(f"\\the{name}" in self._document.macros for name in lineage):
            return None
        return ".".join(
            ascii_uppercase[(self._values[name] - 1) % 26] if name == self._lettered else str(self._values[name])
            for name in lineage
        )


def _parts(words: Sequence[str], span: range, separator: str, cuts: list[int]) -> list[range]:
    """An environment, cut before each separator. Those in a nested one, such as a matrix, do not count."""
    nested: list[str] = []
    for position in span[1:-1]:
        word = words[position]
        if word == "{" or word.startswith(BEGIN):
            nested.append(word)
        elif nested and (word == "}" or word.startswith(END)):
            nested.pop()
        elif word == separator and not any(separator == "\\\\" or one.startswith(BEGIN + "sub") for one in nested):
            cuts = [*cuts, position]
    return [range(start, stop) for start, stop in pairwise([*cuts, span.stop])]
