import pytest


@pytest.fixture
def audit(fsrcheck, tmp_path):
    """Gives each claim's verdict, and whether it came from the cache."""

    def run(*words, env=None):
        run = fsrcheck("audit", "--proofs", tmp_path / "claims", "--jobs", 1, "--json", *words, env=env)
        assert run.out, run.err
        return {name: (claim["verdict"], claim["checks"][0]["cached"]) for name, claim in run.claims.items()}

    return run
