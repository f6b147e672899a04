"""Running Hypothesis checks again on the draws that their witnesses store."""

from typing import TypedDict

from fsrcheck.claims.loading import Suite, describe_failure, is_selected
from fsrcheck.claims.records import CheckResult
from fsrcheck.claims.results import Results
from fsrcheck.engines.evidence import Evidence, Outcome, Witness


class Replay(TypedDict):
    id: str
    check: str
    outcome: Outcome
    witness: Witness | None
    detail: str


def replay_witnesses(suite: Suite, results: Results, selection: list[str]) -> list[Replay]:
    replays: list[Replay] = []
    for claim in results["claims"]:
        for stored in claim["checks"]:
            if stored["method"] == "hypothesis" and stored["witness"] and is_selected(selection, claim["id"]):
                evidence = _replay(suite, claim["id"], stored, stored["witness"])
                replays.append(
                    {
                        "id": claim["id"],
                        "check": stored["name"],
                        "outcome": evidence["outcome"],
                        "witness": evidence.get("witness"),
                        "detail": evidence.get("detail", ""),
                    }
                )
    return replays


def _replay(suite: Suite, claim_id: str, stored: CheckResult, witness: Witness) -> Evidence:
    from fsrcheck.engines import fuzzing

    check = next((check for check in suite.find(claim_id).checks if check.name == stored["name"]), None)
    if check is None:
        return {"outcome": "error", "detail": "the claim no longer has this check"}
    try:
        return fuzzing.replay(check.at(next(iter(stored["sizes"]), None)), witness["draws"])
    except Exception as error:
        return {"outcome": "error", "detail": describe_failure(error, suite.folder)}
