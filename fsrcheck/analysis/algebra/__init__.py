"""Answers from the formula alone, at sizes where no state space can be walked.

| function | for | settles |
|---|---|---|
| `lfsr_cycles` | LFSRs, also plus 1 | every length, as far as 2^d − 1 can be factored (always, for d ≤ 672) |
| `lfsr_factors` | LFSRs, also plus 1 | every factorisation, since all factors are affine |
| `lfsr_subfsrs` | LFSRs, also plus 1 | the affine subFSRs; that there is none of any kind, if p is irreducible |
| `anf_factors` | any ANF | every factorisation if nonsingular or quadratic; otherwise those with an affine factor |
| `split` | the same | one factorisation with small ANFs, or that there is none |
| `factors_with_inner` | any ANF | the factorisations with given inner factors, or their pair |
| `affine_subfsrs` | any ANF | the affine subFSRs, or at least those whose irreducible factors are small |

The section "Algebra" of ``fsrcheck/limits.py`` says how far they reach. Without a time-out, each of them stops after
``limits.METHOD_SECONDS``.
"""

from fsrcheck.analysis.algebra.cycles import lfsr_cycles
from fsrcheck.analysis.algebra.division import factors_with_inner
from fsrcheck.analysis.algebra.factors import anf_factors, split
from fsrcheck.analysis.algebra.lfsr import is_affine, is_quadratic, lfsr_factors, lfsr_subfsrs
from fsrcheck.analysis.algebra.subfsrs import affine_subfsrs

__all__ = [
    "affine_subfsrs",
    "anf_factors",
    "factors_with_inner",
    "is_affine",
    "is_quadratic",
    "lfsr_cycles",
    "lfsr_factors",
    "lfsr_subfsrs",
    "split",
]
