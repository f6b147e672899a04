"""The subFSRs of a nonsingular register, from a state on each cycle, without a table of the register.

A subFSR with m stages is a union of cycles whose m-bit windows show each word exactly once. That narrows it down:

1. The lengths of its cycles add up to 2^m.
2. None of its cycles shows a word twice, and a random sequence does so after about 2^(m/2) steps (``candidates``).
3. No two of its cycles share a word. Long cycles that do are found out in as many steps (``independent_sets``).
4. Each word is on one of its cycles. That is checked from the word, where the cycles are too many (``words``).

For a typical register nothing is left then. Short cycles that are left go into an exact cover. Long ones that are left
are taken as a sample of a subFSR, whose ANF is fitted to them (``fitting``) and then proved by division.

Samples only ever refute, so the list is complete. Where they neither refute nor lead to a proof, the cycles are
followed further, and in the end the size is named as undecided (``search``).
"""

from fsrcheck.analysis.from_cycles.search import subfsrs

__all__ = ["subfsrs"]
