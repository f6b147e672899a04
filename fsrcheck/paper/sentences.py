"""The formulas and the sentences of a paper."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from fsrcheck.paper.document import Document
from fsrcheck.paper.tokens import BEGIN, END

_DISPLAY = re.compile(r"(equation|(fl|x{1,2})?align(at)?|gather|multline|(IEEE)?eqnarray|(display|d)?math)\*?")
_CLOSINGS = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_TEXT_IN_FORMULAS = {"\\text", "\\textrm", "\\textit", "\\textnormal", "\\mbox", "\\hbox", "\\intertext"}
_ABBREVIATIONS = {"cf", "eq", "eqs", "fig", "figs", "resp", "sec", "thm", "al", "vs"}
_LISTS = {"itemize", "enumerate", "description"}


def is_display(environment: str) -> bool:
    return bool(_DISPLAY.fullmatch(environment))


def modes(words: Sequence[str], *, math: bool = False) -> Iterator[tuple[bool, int]]:
    """For each token, whether it belongs to a formula, and how many groups and formulas are open after it."""
    opened: list[tuple[str, bool]] = []
    previous = ""
    for word in words:
        was_math = math
        awaited = opened[-1][0] if opened else None
        if word == awaited:
            math = opened.pop()[1]
        elif word == "}":
            while opened and (closed := opened.pop())[0] != "}":
                math = closed[1]
        elif word == "{":
            opened.append(("}", math))
            math = previous == "\\ensuremath" or (math and previous not in _TEXT_IN_FORMULAS)
        elif word in _CLOSINGS and (word, awaited) != ("$$", "$"):
            opened.append((_CLOSINGS[word], math))
            math = True
        elif word.startswith(BEGIN) and is_display(name := word.removeprefix(BEGIN)):
            opened.append((END + name, math))
            math = True
        previous = word
        yield math or was_math, len(opened)


class Sentences:
    """They cover the whole text, and none crosses the edge of a statement, a proof, a float or a heading."""

    def __init__(self, document: Document) -> None:
        self._words = words = document.words
        self.in_formula, depths = zip(*modes(words), strict=True)
        cuts = document.edges | {0, 1, len(words)} | set(map(document.heading_end, document.headings))
        for name, span in document.environments:
            if not depths[span.start] and name not in _LISTS:
                cuts |= {span.start, span.stop}
        for position, word in enumerate(words[:-1]):
            if word == "\\maketitle" or (not depths[position] and self._is_full_stop(position)):
                stop = position + 1
                while stop < len(words) and words[stop].startswith(END) and stop not in cuts:
                    stop += 1
                cuts.add(stop)
        self.spans = [range(start, stop) for start, stop in pairwise(sorted(cuts))]
        self.at = [span for span in self.spans for _ in span]
        """The sentence around each position."""

    def around(self, span: range) -> range:
        return range(self.at[span.start].start, self.at[span.stop - 1].stop)

    def _is_full_stop(self, position: int) -> bool:
        """The stop may stand inside the formula or the group that ends here."""
        words, following = self._words, self._words[position + 1]
        if following[0].islower() or following[0] in "0123456789,;:.()" or following in ("\\ref", "\\eqref"):
            return False
        if words[position] == ".":
            before = words[position - 1].lower()
            return before not in _ABBREVIATIONS and not (len(before) == 1 and before.isalpha())
        closes_display = words[position] in ("$$", "\\]") or (
            words[position].startswith(END) and self.in_formula[position]
        )
        return closes_display and (following[0].isupper() or words[position - 1] == ".")
