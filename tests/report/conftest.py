import pytest

from fsrcheck.report.overview import Overview

CLAIMS = """
lemma = Claim("lemma", "It is $x_0^2$.")
lemma.by_enumeration()(lambda: Obligation(show=True))
Claim("wrong", "It fails.", uses=["lemma"]).by_enumeration()(lambda: Obligation(show=False, value=7))
"""


@pytest.fixture
def saying(results_of):
    """An overview of a failed audit, with the text wherever a user's words can stand."""
    results = results_of(CLAIMS)

    def overview(text):
        wrong = next(claim for claim in results["claims"] if claim["id"] == "wrong")
        where = {"name": text, "section": text, "line": 1, "end_line": None, "label": None}
        wrong.update(statement=text, where=where, headline=True)
        wrong["checks"][0].update(scope=text, witness={"value": text})
        results["subject"].update(title=text, source=text, conventions=[text])
        erratum = {"claim": "wrong", "kind": "false", "where": where, "affects_theorems": True}
        results["errata"] = [erratum | dict.fromkeys(["printed", "repair", "effect"], text)]
        return Overview(results | {"proofs": text})

    return overview
