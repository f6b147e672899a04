"""The paper, as claims: a module per lemma, with the definitions that they share in ``models``."""

from fsrcheck import Subject

from .definitions import DEFINITIONS

Subject(
    "Deciding Irreducibility/Indecomposability of Feedback Shift Registers is NP-hard",
    source="Lin Wang, arXiv:1702.01423",
    sha256="dd19c3985e41d5010f03d52355d5045ed31246f863f6898f96bc8cc1752f0130",
    note="The arXiv text was audited. A later journal version (IET Information Security, 2024, article 3219604) was"
    " not, so nothing here is a finding against it.",
    argument="reduction",
    conventions=[
        r"$\ell$ is the paper's $n = 3^k$, for circuits with up to $2\ell$ inputs.",
        r"The paper also prints $n$ for a register's number of stages. The errata keep its notation.",
        r"A state $(x_0, \dots, x_{n-1})$ is the integer $\sum_j 2^j x_j$, and $x_0$ is its oldest bit."
        r" A witness writes a word from $x_0$ on.",
        r"Sequences are indexed by $t \ge 0$, as in the introduction, and a register has at least one stage."
        r" Every lemma is checked under this reading.",
        r"In the product $f * g$, $f$ is the outer factor and $g$ the inner one.",
        r"SIZE counts vertices, sources included. The gates are AND, OR and NOT, and an XOR is five of them.",
    ],
    definitions=DEFINITIONS,
    beyond={
        "remark.nexp-complete": "reducibility is NEXP-complete",
        "remark.linear-reduction": "a linear reduction to indecomposability",
        "remark.quadratic-reduction": "a quadratic one to irreducibility",
        "remark.de-bruijn": "de Bruijn FSRs have both properties",
        "remark.selection": "the cycles of subFSRs can be prescribed",
        "remark.search-subfsr": "finding a subFSR is NP-hard",
        "remark.search-factor": "a factor's size tells which of two circuits is satisfiable",
    },
)
