"""Complete deciders that work on the table of the feedback, with numpy alone.

- Cycles: pointer doubling over all states.
- SubFSRs: for each number of stages m, an exact cover of the m-bit words by the windows of cycles.
- Factors: a nonsingular inner factor grows from one pair of states, in about 2^n operations for each split. That is
  every factor of a nonsingular register. Singular inner factors are found by backtracking.

The exact cover and the backtracking can take exponential time, so they have a cap on their effort. What they leave
undecided, the note of the findings names.
"""

from fsrcheck.analysis.tables.factoring import factors
from fsrcheck.analysis.tables.states import cycles
from fsrcheck.analysis.tables.subfsr_cover import subfsrs

__all__ = ["cycles", "factors", "subfsrs"]
