"""What each claim depends on in today's text: definitions, what they use in turn, and what its premises depend on.

A claim depends on:

- every definition of a word or a symbol that its text uses, also inside a macro or a saved box;
- the equations, floats, definitions and cases that its text refers to;
- a statement that its own statement refers to, as in "the graph of Lemma 7", but not one that a proof merely cites;
- for a step of a proof, the statement, and the earlier sentences of that proof that set up its symbols;
- what the claims in its ``uses``, parts and ``relying_on`` depend on, except what their proofs set up.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from fsrcheck.claims.claim import Claim
from fsrcheck.claims.text import Definition
from fsrcheck.paper.definitions import EVERYTHING, Introduction, introductions
from fsrcheck.paper.document import Block
from fsrcheck.paper.graph import Vertex
from fsrcheck.paper.reading import PAPER, Reading, Scope
from fsrcheck.paper.sentences import is_display
from fsrcheck.paper.tokens import words_of


@dataclass
class _Meanings:
    """The definitions of one name in one scope. Each vertex stands for a definition and for all before it."""

    starts: list[int] = field(default_factory=list)
    vertices: list[Vertex] = field(default_factory=list)


class Dependencies:
    def __init__(self, reading: Reading, declared: Sequence[tuple[Definition, range]]) -> None:
        """``declared`` has each declared definition with its text. There, nothing is guessed from the wording."""
        self._reading = reading
        self._document = document = reading.document
        self._passages: dict[range, Vertex] = {}
        self._unlinked: list[Vertex] = []
        self._declared_at: dict[int, list[Vertex]] = defaultdict(list)
        self._used: dict[range, tuple[list[Vertex], list[Vertex]]] = {}
        self._proved = {proof: block for block in document.blocks for proof in block.proofs}
        self._in_display = {at for name, span in document.environments if is_display(name) for at in span}
        known = [self._declared(definition, span) for definition, span in declared]
        for introduction in known:
            for position in introduction.span:
                self._declared_at[position].append(self._passage(introduction.span, introduction.title))
        for found in introductions(reading):
            # A word or two of a neighbouring sentence may have been taken in to tell a passage from its copies.
            if 2 * sum(position in self._declared_at for position in found.span) < len(found.span):
                known.append(found)
        self._meanings: dict[str, dict[Scope, _Meanings]] = defaultdict(lambda: defaultdict(_Meanings))
        uses = [(start, name, found) for found in known for name, start in found.names.items()]
        for start, name, introduction in sorted(uses, key=lambda use: use[0]):
            meanings = self._meanings[name][introduction.scope]
            passage = self._passage(introduction.span, introduction.title)
            meanings.starts.append(start)
            meanings.vertices.append(Vertex(uses=[*meanings.vertices[-1:], passage]))

    def of_claims(self, claims: Sequence[Claim], spans: Mapping[str, Sequence[range]]) -> dict[str, list[Vertex]]:
        """A claim inherits what its premises depend on, except what their proofs set up or their words suggest."""
        inherited = {claim.id: Vertex() for claim in claims}
        direct = {}
        for claim in claims:
            shared, own = inherited[claim.id].uses, []
            shared += [inherited[premise] for premise in (*claim.premises, *claim.needs)]
            for span in spans.get(claim.id, ()):
                lasting, within_proof = self._used_by(span)
                shared += lasting
                shared += dict.fromkeys(vertex for at in span for vertex in self._declared_at.get(at, ()))
                own += within_proof
            if claim.where is None:
                own += self._used_by_statement(claim.statement)
            direct[claim.id] = [inherited[claim.id], *own]
        while self._unlinked:
            passage = self._unlinked.pop()
            passage.uses += [vertex for used in self._used_by(passage.span or range(0)) for vertex in used]
        return direct

    def _declared(self, definition: Definition, span: range) -> Introduction:
        vocabulary, title = self._reading.vocabulary, definition.where.name
        names = list(filter(None, map(vocabulary.of_term, definition.terms))) if definition.terms else [EVERYTHING]
        if definition.scope == "paper":
            return Introduction(span, dict.fromkeys(names, 0), PAPER, title)
        section = self._reading.section(span.start)
        return Introduction(span, dict.fromkeys(names, self._document.ranks[span.start]), section, title)

    def _block(self, block: Block) -> Vertex:
        return self._passage(block.span, " ".join([block.kind, *block.labels[:1]]))

    def _passage(self, span: range, title: str) -> Vertex:
        if span not in self._passages:
            self._passages[span] = Vertex(span, title)
            self._unlinked.append(self._passages[span])
        return self._passages[span]

    def _used_by(self, span: range) -> tuple[list[Vertex], list[Vertex]]:
        """What the text uses from the paper at large, and what it uses only as part of a proof."""
        if span not in self._used:
            lasting: list[Vertex] = []
            within_proof: list[Vertex] = []
            for scope, vertex in self._named_in(span):
                (within_proof if scope[0] == "proof" else lasting).append(vertex)
            for target in self._referred_to(span):
                is_in_proof = target.span and self._reading.proof_at[target.span.start]
                (within_proof if is_in_proof else lasting).append(target)
            proof = self._reading.proof_at[span.start] if span else None
            if proof in self._proved and proof != span:
                within_proof.append(self._block(self._proved[proof]))
            self._used[span] = lasting, within_proof
        return self._used[span]

    def _named_in(self, span: range) -> Iterator[tuple[Scope, Vertex]]:
        reading, last_uses = self._reading, dict[tuple[str, Scope], int]()
        for position in span:
            for name in (EVERYTHING, *self._reading.vocabulary.at[position]):
                if name in self._meanings:
                    # A whole proof holds its own definitions.
                    proof = None if reading.proof_at[position] == span else reading.proof(position)
                    for scope in filter(None, (PAPER, reading.section(position), proof)):
                        last_uses[name, scope] = self._document.ranks[position]
        for (name, scope), rank in last_uses.items():
            if (meanings := self._meanings[name].get(scope)) and (count := bisect_right(meanings.starts, rank)):
                yield scope, meanings.vertices[count - 1]

    def _used_by_statement(self, statement: str) -> Iterator[Vertex]:
        """A claim without a place goes by its own words, which may have their meaning from any section."""
        names = {name for own in self._reading.vocabulary.of_words(words_of(statement)) for name in own}
        for name in names & self._meanings.keys():
            yield from (
                meanings.vertices[-1] for scope, meanings in self._meanings[name].items() if scope[0] != "proof"
            )

    def _referred_to(self, span: range) -> Iterator[Vertex]:
        """The equations, floats, definitions and cases that it refers to. A result that it only cites is not one."""
        document, reading = self._document, self._reading
        for position, label in reading.vocabulary.labels(span):
            at = document.labels.get(label)
            if at is None or at in span:
                continue
            block = document.labelled.get(label)
            if at in self._in_display:
                yield self._passage(reading.sentences.at[at], f"equation {label}")
            elif block is None:
                if reading.proof_at[at]:
                    yield self._passage(reading.sentences.at[at], f"case {label}")
            elif position in self._declared_at and self._holds_declared(block.span):
                continue  # "As defined in Lemma 8" means that definition, which is found by its name.
            elif block.is_float or not block.needs_claim or self._takes_meaning(position, span):
                yield self._block(block)

    def _takes_meaning(self, position: int, span: range) -> bool:
        """Whether a reference stands in a statement or a definition, whose meaning then depends on its target."""
        if self._reading.proof_at[position]:
            return False
        return bool(self._document.blocks_at[position]) or span in self._passages

    def _holds_declared(self, positions: Iterable[int]) -> bool:
        return any(position in self._declared_at for position in positions)
