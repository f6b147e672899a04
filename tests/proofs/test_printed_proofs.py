"""The paper's proofs are followed line by line. This reads the claims; the audit says whether they hold."""

from fsrcheck.claims.loading import load
from fsrcheck.claims.steps import lines

SUITE = load()
CLAIMS = SUITE.claims
PROOFS = [claim.proof for claim in CLAIMS.values() if claim.proof]
STEPS = [CLAIMS[step] for steps in SUITE.outline.steps.values() for step in steps]
PROOF_LINES = {line for proof in PROOFS for line in lines(proof.where)}
STEP_LINES = {line for step in STEPS for line in lines(step.where)}
CITED = {"intro.irreducible-density", "intro.affine-subfsrs.repaired"}


def is_in_lean(claim):
    if any(check.theorems and check.whole for check in claim.checks):
        return True
    return bool(claim.parts) and all(is_in_lean(CLAIMS[part]) for part in claim.parts)


def test_every_proof_of_the_source_is_followed(shared):
    source = (shared / "paper" / "arxiv-1702.01423.tex").read_text().split("\n")
    starts, ends = ([n for n, line in enumerate(source, 1) if line.startswith(mark)] for mark in (r"\pf", r"\fp"))
    printed = {line for first, last in zip(starts, ends, strict=True) for line in range(first, last + 1)}
    assert len(starts) == 19
    assert printed - PROOF_LINES == set()


def test_each_line_of_a_proof_is_in_a_step_or_is_narrative():
    narrative = {line for proof in PROOFS for first, last in proof.narrative for line in range(first, last + 1)}
    assert PROOF_LINES - STEP_LINES - narrative == set()
    assert len(STEP_LINES) >= 0.9 * len(PROOF_LINES)


def test_steps_are_short():
    assert [step.id for step in STEPS if len(lines(step.where)) > 60] == []


def test_lean_proves_each_statement_of_the_paper_or_its_repair():
    true = [claim for claim in CLAIMS.values() if claim.where and claim.expect != "refuted"]
    assert {claim.id for claim in true if not is_in_lean(claim)} == CITED


def test_each_claim_has_a_second_opinion_that_needs_no_lean():
    direct = [claim for claim in CLAIMS.values() if claim.expect == "holds" and not claim.derivations]
    assert [c.id for c in direct if not any(check.whole and check.method != "lean" for check in c.checks)] == []
