r"""Following a paper's LaTeX source: which statements have no claim, and which claims have a changed passage.

A claim's place says what is followed:

- A whole statement, or a single line of it without ``end_line``, stands for the statement and its proofs.
- Some lines within a statement stand for the statement.
- Some lines of a proof, with the statement's label, stand for the statement and those sentences.
- A figure or an algorithm is followed whole.
- Any other lines stand for those sentences, and for any statement or float that they touch.

Each includes the macros and saved boxes that it uses, however indirectly. A labelled statement is found by its label,
and other text by hashes. Against another text than the one that ``Subject(sha256=…)`` names, a new claim with a
statement's label follows the whole statement, any other takes its lines from that text, and a new erratum is not
tracked.

None of these is a change:

- renumbering, and moving a statement, a float, a proof with a ``\ref`` in its title, or a whole passage, also into
  another file that the paper reads;
- spaces, line breaks, ``~``, line ends, a byte-order mark, the file's encoding and its Unicode normal form;
- comments, ``comment`` environments, ``\iffalse … \fi``, and anything after ``\end{document}``;
- a further ``\label``, a float's placement, ``\noindent``, page breaks and vertical skips such as ``\medskip``;
- writing ``\begin{proof}`` for a macro that stands for it, and making a statement ``restatable``.
"""
