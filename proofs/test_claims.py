"""The claims as ordinary tests, one each: ``pytest proofs``. FSRCHECK_PROFILE chooses the sizes (default: quick)."""

import os
from functools import cache

import pytest

from fsrcheck.claims.claim import PROFILES
from fsrcheck.claims.jobs import Run, plan, run_job
from fsrcheck.claims.loading import load
from fsrcheck.claims.verdicts import judge

SUITE = load()
PROFILE = {str(profile): profile for profile in PROFILES}[os.environ.get("FSRCHECK_PROFILE", "quick")]


@cache
def runs_of(claim_id: str) -> list[Run]:
    return [(job, run_job(str(SUITE.folder), job)) for job in plan([SUITE.claims[claim_id]], PROFILE, seed=0)]


@pytest.mark.parametrize("claim_id", SUITE.claims)
def test_claim(claim_id: str) -> None:
    claims = SUITE.with_needs([SUITE.claims[claim_id]])
    results = judge(SUITE, claims, [run for claim in claims for run in runs_of(claim.id)])
    result = next(result for result in results if result["id"] == claim_id)
    assert [check["detail"] for check in result["checks"] if check["outcome"] in ("error", "timeout")] == []
    assert result["verdict"] == result["expected"], [check["witness"] for check in result["checks"]]
