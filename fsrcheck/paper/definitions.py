"""Finding the passages that define something, and the names that they define, from their English wording.

What the guesses miss is still reported, as an edit that no claim is tied to.

- A ``definition`` or ``notation`` environment defines its title, its emphasised words and its new symbols.
- A sentence with an emphasised term, or with "denote", "define", "called", "let" or the like, defines those terms and
  the symbols on the left of its formulas. They hold for the paper, or for the rest of the section if it says so.
- Such a sentence in a proof, or one with "suppose", "choose" or the like, holds for the rest of that proof.
- An environment or a convention ("throughout", "we assume") in which no name is found bears on all the text after it.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from fsrcheck.paper.document import HEADINGS, group_end
from fsrcheck.paper.names import name_of_phrase, stem
from fsrcheck.paper.reading import PAPER, Reading, Scope

EVERYTHING = "(everything)"
"""The name that a convention defines. Every passage uses it."""

_ENVIRONMENTS = {"definition", "notation"}
_NAMING = re.compile(
    r"\b(denot(e|es|ed|ing)|defin(e|es|ed)|call|called|termed|said|we say|write|written|stands? for|notations?)\b"
    r"|: =|\\(coloneqq?|triangleq|defeq|eqdef)\b"
)
_SETTING = re.compile(r"\b(let|fix)\b|(^|we )(set|put)\b")
_SETTING_IN_A_PROOF = re.compile(r"\b(choose|suppose|assume|consider|take|given|where|exists?|set|put)\b")
_CONVENTION = re.compile(r"\b(throughout|henceforth|from now on|convention|we (\w+ )?assume|only consider)\b")
_ASSERTING = re.compile(
    r"^(\\\w+ |\{ )*(all|every|each|any|no|there (is no|exists?)|theorem|lemma|proposition|corollary)\b"
    r"|only if\b|\biff\b"
)
_NAMING_NEIGHBOURS = {"denote", "denotes", "define", "write", "by", "stands", "}"}
_SETTING_NEIGHBOURS = {"let", "fix", "put", "set", "be"}
_EMPHASIS = {"\\emph", "\\textit", "\\textsl", "\\em", "\\it", "\\itshape"}
_BOLD = {"\\textbf", "\\bf", "\\bfseries"}
_MERE_STRESS = re.compile(r"not?|all|any|every|only|and|or|never|very|et al.*|.*[:.]")
_CALLED = re.compile(
    r"\b(?:called|termed|to be|(?:is|are)(?= (?:\w+ ){1,3}(?:if|iff|when)\b)) (?:(?:an?|the) )?(?!an?\b|the\b)(\w+)"
)
_EQUALS = {"=", ":", "\\colon", "\\coloneqq", "\\coloneq", "\\triangleq", "\\defeq", "\\eqdef"}
_RELATIONS = _EQUALS | {"<", ">", "\\in", "\\le", "\\leq", "\\ge", "\\geq", "\\neq", "\\subset", "\\subseteq"}
_LETTER = re.compile(r"\$(\\\w+ )?\w(_.)?")
_MOST_TOKENS_IN_A_TERM = 12


@dataclass(frozen=True)
class Introduction:
    """A passage that gives names a meaning in a scope."""

    span: range
    names: dict[str, int]
    """Each with the rank from which it has that meaning."""
    scope: Scope
    title: str


@dataclass(frozen=True)
class _Head:
    """A symbol on the left of a formula, outside all arguments."""

    name: str
    is_set: bool
    """Whether the formula gives it a value, or stands beside a word such as "let"."""
    is_introduced: bool
    """Whether it stands beside a word such as "denote", or is new and more than a variable."""


def introductions(reading: Reading) -> Iterator[Introduction]:
    document = reading.document
    for block in document.blocks:
        if block.kind in _ENVIRONMENTS:
            sentences = dict.fromkeys(reading.sentences.at[block.span.start : block.span.stop])
            names = {name for sentence in sentences for name in _introduced(reading, sentence, named=True)}
            title = " ".join([block.kind, *block.labels[:1]])
            yield Introduction(block.span, _starts(reading, block.span, names or {EVERYTHING}), PAPER, title)
    for sentence in reading.sentences.spans:
        is_apart = any(block.is_float or block.kind in _ENVIRONMENTS for block in document.blocks_at[sentence.start])
        if is_apart or reading.matter_at[sentence.start] or not (names := _defined_by(reading, sentence)):
            continue
        in_section = reading.section(sentence.start) if "this section" in reading.text(sentence) else None
        if scope := reading.proof(sentence.start) or in_section:
            yield Introduction(sentence, dict.fromkeys(names, document.ranks[sentence.start]), scope, "a definition")
        else:
            yield Introduction(sentence, _starts(reading, sentence, names), PAPER, "a definition")


def is_mathematical(reading: Reading, sentence: range) -> bool:
    """Whether it has a formula or a small number, reads like a definition or a law, or is in a block or a proof."""
    document, start = reading.document, sentence.start
    if reading.matter_at[start] in ("title", "thebibliography"):
        return False
    if document.blocks_at[start] or reading.proof_at[start] or any(reading.sentences.in_formula[start : sentence.stop]):
        return True
    if document.words[start] in HEADINGS:
        return False
    for macro in document.macros.keys() & document.words[start : sentence.stop]:
        if any({"$", "\\ensuremath"}.intersection(document.macros[name]) for name in document.reached_from(macro)):
            return True
    text = re.sub(r"\\(cite|ref|[hv]space)\w* (\[.*?\] )?\{.*?\}", "", reading.text(sentence))
    return any(re.search(sign, text) for sign in (r"\b\d{1,3}\b", _NAMING, _CONVENTION, _ASSERTING))


def _starts(reading: Reading, span: range, names: set[str]) -> dict[str, int]:
    """A word or a sign may be used before it is defined, as in an introduction. A letter then means something else."""
    rank = reading.document.ranks[span.start]
    return {name: rank if name == EVERYTHING or _LETTER.fullmatch(name) else 0 for name in sorted(names)}


def _defined_by(reading: Reading, sentence: range) -> set[str]:
    text = reading.text(sentence)
    named, is_setting = bool(_NAMING.search(text)), bool(_SETTING.search(text))
    if reading.proof_at[sentence.start]:
        if not (named or is_setting or _SETTING_IN_A_PROOF.search(text)):
            return set()
        # Nothing outside the proof depends on it, so a guess that is too wide costs little.
        return {head.name for head in _heads(reading, sentence)} | _terms(reading, sentence, named=named)
    if any(block.needs_claim for block in reading.document.blocks_at[sentence.start]):
        # What a statement merely sets up ends with its proof.
        return _introduced(reading, sentence, named=True) if named else set()
    is_convention = bool(_CONVENTION.search(text))
    if not (named or is_setting or is_convention or _terms(reading, sentence, named=False)):
        return set()
    heads = list(_heads(reading, sentence))
    names = _introduced(reading, sentence, named=named) or {head.name for head in heads if head.is_set}
    return names or {head.name for head in heads} or ({EVERYTHING} if is_convention else set())


def _introduced(reading: Reading, sentence: range, *, named: bool) -> set[str]:
    symbols = {head.name for head in _heads(reading, sentence) if head.is_introduced}
    return symbols | _terms(reading, sentence, named=named)


def _terms(reading: Reading, sentence: range, *, named: bool) -> set[str]:
    """The words that are emphasised, or else those that follow "called" or come before "if"."""
    terms = set()
    for phrase in _emphasised(reading, sentence, _EMPHASIS | _BOLD if named else _EMPHASIS):
        if len(phrase) <= _MOST_TOKENS_IN_A_TERM and not _MERE_STRESS.fullmatch(reading.text(phrase)):
            # What stands in parentheses is another term, such as an abbreviation.
            cut = next((at for at in phrase if reading.document.words[at] == "("), phrase.stop)
            for part in (range(phrase.start, cut), range(cut, phrase.stop)):
                in_text = [reading.vocabulary.at[at] for at in part if not reading.sentences.in_formula[at]]
                terms.add(name_of_phrase([names for names in in_text if names]))
    found = {term for term in terms if term}
    return found if found or not named else set(map(stem, _CALLED.findall(reading.text(sentence))))


def _emphasised(reading: Reading, sentence: range, styles: set[str]) -> Iterator[range]:
    """The title of a definition counts as emphasised."""
    document, words = reading.document, reading.document.words
    around = document.blocks_at[sentence.start]
    is_opening = around and around[-1].kind in _ENVIRONMENTS and around[-1].span.start == sentence.start
    if is_opening and words[sentence.start + 1] == "[" and "]" in words[sentence.start : sentence.stop]:
        yield range(sentence.start + 2, words.index("]", sentence.start))
    for position in sentence[:-1]:
        is_styled = words[position] in styles or not styles.isdisjoint(document.macros.get(words[position], ()))
        opening = position + 1 if words[position + 1] == "{" else position - 1
        if is_styled and words[opening] == "{" and not reading.sentences.in_formula[position]:
            yield range(max(opening, position) + 1, group_end(words, opening) - 1)


def _heads(reading: Reading, sentence: range) -> Iterator[_Head]:
    words = reading.document.words
    for in_formula, group in groupby(sentence, reading.sentences.in_formula.__getitem__):
        if in_formula:
            formula = list(group)
            start, stop = formula[0], formula[-1] + 1
            neighbours = {word.lower() for word in (words[start - 1], *words[stop : stop + 1])}
            breaks = [start, *(at for at in formula if words[at] == "\\\\"), stop]
            for row in pairwise(breaks):
                yield from _heads_of_row(reading, range(*row), neighbours)


def _heads_of_row(reading: Reading, row: range, neighbours: set[str]) -> Iterator[_Head]:
    words = reading.document.words
    relation = next((at for at in row if words[at] in _RELATIONS), row.stop)
    is_named = not neighbours.isdisjoint(_NAMING_NEIGHBOURS) or words[relation : relation + 2] == [":", "="]
    is_set = (
        is_named or not neighbours.isdisjoint(_SETTING_NEIGHBOURS) or (relation in row and words[relation] in _EQUALS)
    )
    position, depth = row.start, 0
    while position < relation:
        word, names = words[position], reading.vocabulary.at[position]
        # A parenthesis that opens the formula holds a tuple, and one that follows a symbol holds its arguments.
        depth += (word == "(" and position > row.start + 1) - (word == ")" and depth > 0)
        if names and not depth:
            # A number as a subscript makes another symbol. A macro also stands for the symbol that it prints.
            bare = [name for name in names if not re.search(r"_\D$", name)]
            for name in bare[: 2 if word in reading.document.macros else 1]:
                is_new = reading.first_uses.get(name, 0) >= reading.sentences.at[position].start
                is_variable = _LETTER.fullmatch(name) and not is_set and words[position + 1] != "("
                yield _Head(name, is_set, is_named or (is_new and not is_variable))
        position = group_end(words, position + 1) if word in ("_", "^") else position + 1
        while names and word.startswith("\\") and position < relation and words[position] == "{":
            position = group_end(words, position)
