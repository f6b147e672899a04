"""What every report says, worked out once from the results. Each text may hold ``$…$`` mathematics."""

import re
import shlex
from dataclasses import dataclass
from functools import cached_property

from fsrcheck.audit.failing import Failure, audit_failures, failed_for
from fsrcheck.certificates.results import Recheck
from fsrcheck.claims.loading import selects
from fsrcheck.claims.printed_proofs import proved_lines
from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import Difference, ErratumRecord, Results, had_outcome, is_resolved, severity
from fsrcheck.claims.text import SEVERITIES
from fsrcheck.mutation.results import MutationResults, tally
from fsrcheck.report import wording
from fsrcheck.report.difference import difference_tally
from fsrcheck.report.mutation_wording import mutation_summary
from fsrcheck.report.proof_steps import PrintedProof, printed_proofs
from fsrcheck.report.wording import count, listing

VERDICTS = {
    "holds": "a check of the whole statement passed, and none refuted it",
    "refuted": "a check found a counterexample",
    "assumed": "taken on trust, not checked",
    "unknown": "no check settled it",
}
STRENGTHS = {
    "all-sizes": "proved, with no bound on the size",
    "bounded": "every case was checked, but only at the listed sizes",
    "sampled": "tried on random or chosen cases",
}
METHODS = {
    "lean": "Lean, a proof assistant: its kernel checks each step of a written proof",
    "z3": "Z3, a solver: it shows that no counterexample exists, or finds one",
    "sympy": "sympy, a computer algebra system",
    "galois": "galois, a library for polynomials over finite fields",
    "enumeration": "a program that visits each case",
    "hypothesis": "Hypothesis, a generator of random cases",
    "derived": "a conclusion from other claims",
}
_TRUSTED = {
    "lean": "Lean's kernel and its three standard axioms, and that the Lean definitions say what the text says.",
    "z3": "Z3, and the translation of the checks into its language. Where a proof is by induction, Z3 proves the base "
    "and the step. Its counterexamples are replayed without it.",
    "sympy": "sympy's algebra.",
    "galois": "The polynomial arithmetic of galois.",
}


def _some(claims: list[ClaimResult]) -> str:
    ids = [claim["id"] for claim in claims]
    return listing(ids if len(ids) <= 8 else [*ids[:6], f"{len(ids) - 6} more"])


def _is_checked_directly(claim: ClaimResult) -> bool:
    check = wording.deciding_check(claim)
    return check is not None and check["method"] != "derived" and check["strength"] == "all-sizes"


def _seriousness(erratum: ErratumRecord) -> tuple[int, bool, int]:
    return SEVERITIES.index(severity(erratum)), not erratum["affects_theorems"], erratum["where"]["line"]


@dataclass(frozen=True)
class Overview:
    results: Results
    mutants: MutationResults | None = None
    recheck: Recheck | None = None
    difference: Difference | None = None

    @cached_property
    def claims(self) -> dict[str, ClaimResult]:
        return {claim["id"]: claim for claim in self.results["claims"]}

    @property
    def headlines(self) -> list[ClaimResult]:
        return [claim for claim in self.claims.values() if claim["headline"]]

    @cached_property
    def beyond(self) -> dict[str, ClaimResult]:
        """The results that the text does not state, each followed by its parts."""
        named = self.results["subject"].get("beyond", {})
        return {id_: claim for result in named for id_, claim in self.claims.items() if selects(result, id_)}

    @property
    def of_the_text(self) -> list[ClaimResult]:
        return [claim for id_, claim in self.claims.items() if id_ not in self.beyond]

    @property
    def beyond_summary(self) -> str:
        """The results in a few words each, by how far this audit established them."""
        extents: dict[str, list[str]] = {}
        for id_, words in self.results["subject"].get("beyond", {}).items():
            if id_ in self.claims:
                extents.setdefault(wording.extent(self.claims[id_]), []).append(words)
        return " ".join(f"{wording.capitalised(extent)}: {'; '.join(words)}." for extent, words in extents.items())

    @property
    def assumptions(self) -> list[ClaimResult]:
        return [claim for claim in self.claims.values() if claim["verdict"] == "assumed"]

    @property
    def assumption_summary(self) -> str:
        if not (assumed := self.assumptions):
            return "No claim is assumed."
        provable = [claim for claim in assumed if "proved_by" in claim]
        sentence = f"{count(len(assumed), 'claim is', 'claims are')} assumed, not checked."
        if provable:
            which = _some(provable) if len(provable) < len(assumed) else "it" if len(assumed) == 1 else "them"
            sentence += f" {provable[0]['proved_by']} proves {which}, but did not run in this audit."
        return sentence

    @property
    def proofs_summary(self) -> str:
        """How much of the printed proofs is established."""
        proofs = self.results.get("printed_proofs", [])
        if not (steps := {step for proof in proofs for step in proof["steps"]}):
            return ""
        proved, lines = proved_lines(proofs)
        return (
            f"The printed proofs are divided into {count(len(steps), 'step')}. Of their {lines:,} source lines, "
            f"{proved:,} ({100 * proved // lines}%) lie in a step that this audit proved for all sizes."
        )

    @cached_property
    def errata(self) -> list[ErratumRecord]:
        """The open ones: the most serious first, and then in the order of the text."""
        return sorted((e for e in self.results["errata"] if not is_resolved(e)), key=_seriousness)

    @cached_property
    def resolved_errata(self) -> list[ErratumRecord]:
        """Those that the text at hand no longer has."""
        return sorted(filter(is_resolved, self.results["errata"]), key=_seriousness)

    @cached_property
    def printed_proofs(self) -> list[PrintedProof]:
        """In the order of the text, with their open errata."""
        return printed_proofs(self.results.get("printed_proofs", []), self.claims, self.errata)

    @cached_property
    def superseded(self) -> set[str]:
        """The claims about an earlier text: refuted as expected, with errata that are all resolved."""
        repaired = {e["claim"] for e in self.resolved_errata} - {e["claim"] for e in self.errata}
        return {id_ for id_, c in self.claims.items() if id_ in repaired and c["verdict"] == c["expected"] == "refuted"}

    @property
    def refuted_are_errata(self) -> bool:
        """Whether something in the text at hand is refuted, and all of that has an erratum."""
        refuted = {id_ for id_, claim in self.claims.items() if claim["verdict"] == "refuted"} - self.superseded
        return bool(refuted) and refuted <= {erratum["claim"] for erratum in self.errata}

    @property
    def verdict_tally(self) -> str:
        return wording.verdict_tally(self.results["claims"], self.superseded)

    @property
    def note(self) -> str:
        """Which version of the text was audited."""
        paper = self.results.get("paper")
        compared = ", which was compared with the audited text" * bool(self.results["subject"]["sha256"])
        given = f"This report describes {paper['source']}{compared}." if paper else ""
        return f"{self.results['subject'].get('note', '')} {given}".strip()

    @property
    def methods(self) -> dict[str, str]:
        """Those that ran, each with an explanation for a reader who has not met it."""
        ran = {check["method"] for c in self.claims.values() for check in c["checks"] if not check["missing_tool"]}
        return {method: METHODS.get(method, method) for method in [*METHODS, *sorted(ran)] if method in ran}

    @cached_property
    def audit_failures(self) -> list[Failure]:
        return audit_failures(self.results, self.difference)

    @property
    def failures(self) -> list[str]:
        """What went wrong. A report opens with these, and then with the caveats."""
        notes = []
        if unexpected := [self.claims[name] for name in failed_for(self.audit_failures, "verdict")]:
            notes.append(f"The audit failed: the verdict is not the expected one for {_some(unexpected)}.")
        if broken := [claim for claim in self.claims.values() if had_outcome(claim, "error")]:
            notes.append(f"The audit failed: a check raised an error for {_some(broken)}.")
        if regressed := failed_for(self.audit_failures, "baseline"):
            notes.append(f"The audit has {count(len(regressed), 'regression')} from its baseline.")
        if failed_for(self.audit_failures, "paper"):
            paper = self.results["paper"]
            differs = paper["changed"] or paper.get("untied")
            if differs:
                notes.append("The source that was given differs from the text that the claims were written about.")
            if not differs or paper["unclaimed"] or paper["unrecorded"]:
                notes.append("The source that was given has passages that no claim covers or was compared with.")
        return notes + list(self.attached_failures.values())

    @property
    def attached_failures(self) -> dict[str, str]:
        """What the mutants and the recheck add to the audit's own."""
        notes = {}
        if self.mutants and (survivors := tally(self.mutants)["survived"]):
            notes["mutants"] = f"{count(survivors, 'mutant')} survived: no claim notices that fault."
        if self.recheck and self.recheck["failed"]:
            notes["recheck"] = f"{count(len(self.recheck['failed']), 'certificate')} failed the second solver's check."
        return notes

    @property
    def undrawn(self) -> list[str]:
        """The titles of the pictures that could not be computed."""
        return [exhibit["title"] for exhibit in self.results.get("exhibits", []) if "failure" in exhibit["drawing"]]

    @property
    def caveats(self) -> list[str]:
        """What was left undone."""
        claims = self.claims.values()
        notes = []
        if selection := self.results["selection"]:
            notes.append(f"This is a partial audit of {listing(selection)}: other claims and errata are left out.")
            if absent := sorted({premise for claim in claims for premise in claim["uses"]} - self.claims.keys()):
                notes.append(f"Cited by these claims, but not run: {listing(absent)}.")
        if late := [claim for claim in claims if had_outcome(claim, "timeout")]:
            notes.append(f"The audit is incomplete: a check timed out for {_some(late)}.")
        if unknown := [claim for claim in claims if claim["verdict"] == "unknown"]:
            notes.append(f"The audit is incomplete: the verdict is unknown for {_some(unknown)}.")
        if undrawn := self.undrawn:
            notes.append(f"{count(len(undrawn), 'picture')} could not be computed: {listing(undrawn)}.")
        return notes + wording.missing_tools(self.results["claims"], advice=False)

    @property
    def conclusion(self) -> str:
        """One sentence, which says no more than was established."""
        main = self.headlines
        if not main:
            return f"{self.verdict_tally}."
        subject = listing([self.name(claim) for claim in main])
        singular = len(main) == 1
        if lacking := [claim for claim in main if claim["verdict"] != "holds"]:
            return "; ".join(f"{self.name(claim)} is {self.status(claim)}" for claim in lacking) + "."
        if self.failures or any(erratum["affects_theorems"] for erratum in self.errata):
            return f"The audit found problems: read them before relying on {subject}."
        if all(claim["strength"] == "all-sizes" for claim in main):
            given = ", given what is assumed" if any(claim["assumes"] for claim in main) else ""
            return f"{subject} {'stands' if singular else 'stand'}: proved for all sizes{given}."
        limited = [self.name(claim) for claim in main if claim["strength"] != "all-sizes"]
        which = listing(limited, "or") if len(limited) < len(main) else "it" if singular else "them"
        either = listing([self.name(claim) for claim in main], "or")
        return f"Nothing found contradicts {either}, but this audit does not prove {which} for all sizes."

    @property
    def sizes_note(self) -> str:
        """What the sizes in the main results' status mean: for each, the first sentence on it in the conventions."""
        limited = [claim for claim in self.headlines if claim["strength"] in ("bounded", "sampled")]
        symbols = [rf"\$\\?{re.escape(parameter)}\$" for claim in limited for parameter in claim["coverage"]]
        sentences = [s for text in self.results["subject"]["conventions"] for s in re.split(r"(?<=\.) (?=[A-Z])", text)]
        found = (next((s for s in sentences if re.search(symbol, s)), "") for symbol in symbols)
        return " ".join(filter(None, dict.fromkeys(found)))

    @property
    def errata_summary(self) -> str:
        scope = " for the claims that were run" if self.results["selection"] else ""
        resolved = count(len(self.resolved_errata), "erratum is", "errata are")
        if not self.errata:
            return (
                f"{resolved} resolved{scope}, and none is open."
                if self.resolved_errata
                else f"No erratum is recorded{scope}."
            )
        serious = sum(erratum["affects_theorems"] for erratum in self.errata)
        effect = f"{serious} {'affects' if serious == 1 else 'affect'}" if serious else "None affects"
        sentences = f"The audit records {wording.errata_tally(self.errata)}{scope}. {effect} a theorem."
        return f"{sentences} Another {resolved} resolved." if self.resolved_errata else sentences

    @property
    def trusted_base(self) -> list[str]:
        base = ["That each claim says what it is meant to say, and that its checks test that."]
        base += [text for method, text in _TRUSTED.items() if method in self.methods]
        base.append("Python, and the files listed below." if self.trusted_files else "Python, and fsrcheck's own code.")
        # A derivation needs no trust where a check of the whole statement gets as far.
        indirect = [claim for claim in self.claims.values() if not _is_checked_directly(claim)]
        if any(check["name"] == "parts" for claim in indirect for check in claim["checks"]):
            base.append("That a claim which is derived from its parts says no more than they do.")
        if self.concluded:
            base.append(f"The step from the premises to {listing([self.name(claim) for claim in self.concluded])}.")
        return base

    @property
    def concluded(self) -> list[ClaimResult]:
        """The claims that are taken to follow from their premises, with no check of that step."""
        indirect = (claim for claim in self.claims.values() if not _is_checked_directly(claim))
        return [claim for claim in indirect if any(check["name"] == "premises" for check in claim["checks"])]

    @property
    def trusted_files(self) -> dict[str, str]:
        """By their role. A folder is named once for the files in it. Results of format 1 list none."""
        return {group["role"]: wording.file_list(group["files"]) for group in self.results.get("trusted", [])}

    @property
    def cache_note(self) -> str:
        return wording.cache_share(self.results["claims"])

    @property
    def mutation_summary(self) -> str:
        return mutation_summary(self.mutants) if self.mutants else ""

    @property
    def recheck_summary(self) -> str:
        if not (recheck := self.recheck):
            return ""
        selection = recheck.get("selection", [])
        is_partial = selection and selection != self.results["selection"]
        return (
            f"A second solver, cvc5, agrees with Z3 on {recheck['checked']} of {count(recheck['total'], 'question')}, "
            f"and checked a complete proof for {recheck['proved']}. It left {len(recheck['unchecked'])} unchecked, "
            f"and {len(recheck['failed'])} failed. Checks by other methods than Z3 are not rechecked."
            + (f" The questions come from an audit of {listing(selection)} alone." if is_partial else "")
        )

    @property
    def difference_summary(self) -> str:
        return wording.symbolic(difference_tally(self.difference)) if self.difference else ""

    def name(self, claim: ClaimResult) -> str:
        """As the text calls it."""
        return claim["where"]["name"] if claim["where"] else claim["id"]

    def number(self, erratum: ErratumRecord) -> int:
        """That of an open erratum, the same in every report."""
        return next(number for number, other in enumerate(self.errata, 1) if other is erratum)

    def verdict(self, claim: ClaimResult) -> str:
        if claim["id"] in self.superseded:
            return "refuted in the earlier text"
        return f"holds, {claim['strength']}" if claim["verdict"] == "holds" else claim["verdict"]

    def proof_status(self, proof: PrintedProof) -> str:
        """Whether a printed proof is right, as far as this audit can tell."""
        steps = [step for step in proof.steps if step.claim["id"] not in self.superseded]
        notes = [wording.steps_tally([step.claim for step in steps])]
        if errata := proof.all_errata:
            notes.append(f"It has {wording.errata_tally(errata)}.")
        if proof.unmarked:
            spans = [str(first) if first == last else f"{first}–{last}" for first, last in proof.unmarked]
            notes.append(f"No step follows these source lines: {', '.join(spans)}.")
        return " ".join(notes)

    def status(self, claim: ClaimResult) -> str:
        return wording.status(claim, self.results["subject"]["argument"])

    def witness(self, erratum: ErratumRecord) -> list[tuple[str, str]]:
        claim = self.claims.get(erratum["claim"])
        return wording.witness_of(claim) if claim else []

    def repair(self, erratum: ErratumRecord) -> ClaimResult | None:
        """The claim that checks the repair: the corrected form of a false claim, or a step that was supplied."""
        supplied = self.claims.get(erratum["claim"]) if erratum["kind"] == "gap" else None
        return self.claims.get(f"{erratum['claim']}.repaired", supplied)

    def doubted(self, erratum: ErratumRecord) -> list[str]:
        """The erratum's claim and its repair, where this run did not give them the expected verdict."""
        claims = filter(None, [self.claims.get(erratum["claim"]), self.repair(erratum)])
        return list(dict.fromkeys(claim["id"] for claim in claims if claim["verdict"] != claim["expected"]))

    def effect(self, erratum: ErratumRecord) -> str:
        """The effect is written beforehand, so it says when this run does not bear it out."""
        doubted = self.doubted(erratum)
        return wording.effect(erratum) + (
            f" This run does not confirm that: see {listing(doubted)}." if doubted else ""
        )

    def was_edited(self, erratum: ErratumRecord) -> bool:
        """Whether its passage reads otherwise in the text at hand, so that it may no longer apply."""
        states = self.results["paper"]["errata"] if "paper" in self.results else []
        edited = {(state["claim"], state["name"]) for state in states if state["state"] == "edited"}
        return (erratum["claim"], erratum["where"]["name"]) in edited

    def is_slight(self, erratum: ErratumRecord) -> bool:
        """Whether its problem and its repair are all that there is to say."""
        has_more = erratum["affects_theorems"] or self.witness(erratum) or self.doubted(erratum)
        return severity(erratum) == "copy-edit" and not has_more

    def command(self, claim: ClaimResult | None = None) -> str:
        """What runs the claim again, or else the whole audit."""
        results = self.results
        words = ["fsrcheck", "audit", *([claim["id"]] if claim else results["selection"])]
        words += ["--proofs", results["proofs"]] if results["proofs"] else []
        return shlex.join([*words, "--profile", results["profile"], "--seed", str(results["seed"]), "--no-cache"])
