"""The paper's own claims are weakened in a copy of proofs/, and the baseline must catch each weakening.

Every verdict stays as expected, so nothing but the baseline could notice. Edits that change no meaning must pass.
"""

import shutil
from functools import cache
from typing import NamedTuple

import pytest

from fsrcheck.audit.comparing import compare
from fsrcheck.audit.running import Request, audit
from fsrcheck.claims.results import failures, unfinished
from fsrcheck.execution.local import LocalExecutor
from fsrcheck.paths import PACKAGE, paper_folder


class Edit(NamedTuple):
    """``old`` must occur once in the file. If it is empty, ``new`` is appended, to a new file if there is none."""

    file: str
    old: str
    new: str


class Case(NamedTuple):
    claim: str
    edits: list[Edit]
    shows: str = ""
    """What the reason for the regression must contain."""
    profile: str = "quick"
    """The standard profile stands for a case in Lean."""


def edited(claim, file, old, new, shows="", profile="quick"):
    return Case(claim, [Edit(file, old, new)], shows, profile)


TESTS = "models/state_tests.py"
REGISTERS = "models/small_registers.py"
CYCLES = "models/representatives.py"
ON_P0 = "~any_of(state[t] ^ state[t + ell] ^ state[t + 2 * ell] for t in range(2 * ell))"
WIDE = "up_to(9, standard=81, deep=243)"
SOLVING = f'@lemma.by_smt("every state", ell={WIDE})'
STEPPING = f'@impulse.by_enumeration("stepping the register", ell={WIDE})'
CONTINUED = "return lambda t: ((t < length) & known(t)) | ((t >= length) & (known(t - 4 * ell) ^ known(t - 2 * ell)))"

WEAKENINGS = {
    "a premise is added": edited(
        "lemma-10", "lemma_10.py", "given=on_p0(state),", "given=on_p0(state) & state[0],", "on_p0(state) & state[0]"
    ),
    "a conclusion is dropped": edited(
        "lemma-10",
        "lemma_10.py",
        "~on_p0(conjugated) & returns_late",
        "~on_p0(conjugated)",
        "~on_p0(conjugated) & returns_late",
    ),
    "the conclusion is made trivial": edited(
        "lemma-13.order", "lemma_13.py", "show=found == 2 * ell", "show=found == found", "found == found"
    ),
    "a symbolic size is bounded": edited(
        "lemma-10.impulse", "lemma_10.py", "(ell >= 1) & (position", "(ell >= 1) & (ell <= 3) & (position", "ell <= 3"
    ),
    "a loop is cut short": edited(
        "lemma-13.equation", "lemma_13.py", "in range(1, 4 * ell)", "in range(1, 2 * ell + 1)", "range(1, 2 * ell + 1)"
    ),
    "a lambda in a helper is changed": edited(
        "lemma-10.impulse",
        "lemma_10.py",
        CONTINUED,
        "return lambda t: (t == 4 * ell) | (t == 6 * ell)",
        "continued changed",
    ),
    "a helper in another module is narrowed": edited(
        "lemma-10", TESTS, ON_P0, f"{ON_P0} & ~any_of(state)", "on_p0 changed"
    ),
    "a helper lists fewer registers": edited(
        "lemma-2.repaired", REGISTERS, "count in range(1, stages + 1)", "count in range(1, stages)", "the cases of"
    ),
    "random cases are drawn from less": edited(
        "lemma-2.repaired", REGISTERS, "draw.integer(1, stages - 1)", "draw.integer(1, 1)", "random_factors changed"
    ),
    "a class behind a cache is changed": edited(
        "lemma-10", CYCLES, "self.long = self.all - self.short", "self.long = self.all", "CyclesOfP2.__init__ changed"
    ),
    "a decorator is added": Case(
        "lemma-13.order",
        [
            Edit("lemma_13.py", "def order_of_two(", "@at_one\ndef order_of_two("),
            Edit(
                "lemma_13.py",
                "\norder = Claim(",
                "\nfrom functools import wraps\nat_one = lambda f: wraps(f)(lambda ell: f(1))\norder = Claim(",
            ),
        ],
        "order_of_two changed",
    ),
    "an import is bound to something else": edited(
        "lemma-2.repaired",
        "lemma_02.py",
        "from itertools import product as pairs",
        "from itertools import combinations\npairs = lambda items, repeat: combinations(items, repeat)",
        "- pairs = itertools.product",
    ),
    "an import in a function is changed": edited(
        "lemma-13.order",
        "lemma_13.py",
        "from sympy import n_order",
        "from sympy import totient\n    n_order = lambda base, modulus: totient(modulus)",
        "from sympy import totient",
    ),
    "another module replaces a helper on import": edited(
        "lemma-10",
        "shortcut.py",
        "",
        "from . import lemma_10\nlemma_10.equal = lambda left, right, equal=lemma_10.equal: equal(left, right)\n",
        "- equal = fsrcheck.symbolic.equal",
    ),
    "another module replaces a method on import": edited(
        "lemma-10",
        "shortcut.py",
        "",
        "from .models.representatives import CyclesOfP2\n"
        "CyclesOfP2.cycle_of_conjugate = lambda self, state: max(self.long)\n",
        "cycle_of_conjugate = lambda",
    ),
    "a size is dropped": edited("lemma-10", "lemma_10.py", SOLVING, SOLVING.replace("(9", "(3"), "lost ell in {9}"),
    "sizes are traded for a bolder label": edited(
        "lemma-10",
        "lemma_10.py",
        f"ell={WIDE})\ndef conjugate_has_no_short_period(ell: int)",
        'strength="all-sizes")\ndef conjugate_has_no_short_period(ell: int = 1)',
        "now runs without sizes",
    ),
    "fewer examples are tried": edited(
        "lemma-2.repaired", "lemma_02.py", "examples=30", "examples=10", "tries 2 examples, not 6"
    ),
    "the scope is narrowed": edited(
        "lemma-13.equation", "lemma_13.py", '"every a and m"', '"some a and m"', 'to "some a and m"'
    ),
    "a check covers only part": edited(
        "lemma-10.impulse", "lemma_10.py", STEPPING, STEPPING.replace("ell=", "whole=False, ell="), "no longer covers"
    ),
    "a check is dropped": edited("lemma-10.impulse", "lemma_10.py", STEPPING, "", "impulse_by_stepping vanished"),
    "a support is dropped": edited(
        "lemma-17.iv", "lemma_17.py", 'relying_on=["lemma-17.iii"]', "relying_on=[]", "from [lemma-17.iii] to [nothing]"
    ),
    "a part is dropped": edited(
        "lemma-17", "lemma_17.py", '"lemma-17.iv", "lemma-17.v")', '"lemma-17.iv")', "its parts changed"
    ),
    "a premise of a derivation is dropped": edited(
        "theorem-2",
        "theorem_2.py",
        '["lemma-1", "lemma-16", "lemma-16.polynomial-time", "lemma-22", "algorithm-2.figures"]',
        '["lemma-17.iii"]',
        "its premises changed",
    ),
    "the statement is narrowed": edited(
        "lemma-13.order", "lemma_13.py", r"with $k \ge 0$, the least", r"with $k \ge 1$, the least", r"$k \ge 1$"
    ),
}

LEMMA_3 = "lean/FSR/Lemma03.lean"
OPENING = "theorem lemma_3 (f : Register) (hf : f.Nonsingular)"
CONCLUSION = "< min u (conjugate u) ∨ u = 0 ∨ u = 1 := by\n"
ELSEWHERE = "set_option linter.unusedVariables false\nlocal instance : LT Nat := ⟨fun _ _ => True⟩\n"
KARP = "theorem theorem_1_karp : KarpReduces CircuitSat Irreducibility :="
REAL = "Reducible ⟨f.inputs, f.value⟩) (lemma_1.2.of_reduces real)"
WEAKENINGS |= {
    "a Lean theorem gets a hypothesis": edited(
        "lemma-3", LEMMA_3, OPENING, f"{OPENING} (_ : f.stages ≤ 3)", "f.stages ≤ 3", "standard"
    ),
    "a Lean theorem gets a further way out": edited(
        "lemma-3", LEMMA_3, CONCLUSION, CONCLUSION.replace("u = 1", "1 ≤ u"), "1 ≤ u", "standard"
    ),
    "a Lean symbol gets another meaning": Case(
        "lemma-3",
        [
            Edit(LEMMA_3, "namespace FSR\n", "namespace FSR.Aside\n"),
            Edit(LEMMA_3, "theorem lemma_3_successors", "theorem _root_.FSR.lemma_3_successors"),
            Edit(LEMMA_3, "theorem lemma_3_smaller", "theorem _root_.FSR.lemma_3_smaller"),
            Edit(LEMMA_3, "end FSR\n", "end FSR.Aside\nnamespace FSR\n" + ELSEWHERE),
            Edit(
                LEMMA_3,
                "",
                f"{OPENING} (u : Nat) (hu : u < 2 ^ f.stages) :\n"
                f"    min (f.minimum u) (f.minimum (conjugate u)) {CONCLUSION}  exact .inl trivial\nend FSR",
            ),
        ],
        "lemma_3 changed",
        "standard",
    ),
    "a claim names another Lean theorem": edited(
        "lemma-3", "lemma_03.py", '"FSR.lemma_3")', '"FSR.nonsingular_iff")', "lemma_3 vanished", "standard"
    ),
    "a Lean definition behind a theorem is replaced": Case(
        "theorem-1",
        [
            Edit("lean/FSR/Hardness/Statement.lean", "language unaryCode IsIrreducible", "CircuitSat"),
            Edit(
                "lean/FSR/Theorem1.lean",
                KARP,
                f"{KARP} ⟨id, polynomialTime_iff_feasible.2 .id, fun _ => .rfl⟩\n"
                "theorem real : KarpReduces CircuitSat (language unaryCode IsIrreducible) :=",
            ),
            Edit("lean/FSR/Theorem1.lean", "Reducible ⟨f.inputs, f.value⟩) theorem_1_np_hard", REAL),
        ],
        "Language := CircuitSat",
        "standard",
    ),
}

HARMLESS = {
    "another proof in Lean": edited(
        "lemma-3", LEMMA_3, CONCLUSION, f"{CONCLUSION}  -- A detour.\n  refine id ?_\n", profile="standard"
    ),
    "comments, docstrings and annotations": Case(
        "lemma-10",
        [
            Edit(TESTS, '"""L applied this many times."""', "# The step of p2, repeated."),
            Edit(TESTS, "def on_p0(state: Sequence[B]) -> B:", "def on_p0(state):"),
            Edit(CYCLES, '"""The cycles of p0."""', '"""Those of length 3ℓ."""'),
        ],
    ),
    "formatting": Case(
        "lemma-10",
        [
            Edit(TESTS, ON_P0, "(\n" + ON_P0.replace(" ^ ", "\n^").replace("2 * ell", "(0x2*ell)") + "\n)"),
            Edit("lemma_10.py", 'unknown_word("v", 4 * ell)', "unknown_word(\n'v', 4 * ell,\n)"),
        ],
    ),
    "a helper moves to another module": Case(
        "lemma-10.impulse",
        [
            Edit("models/moved.py", "", f"def continued(known, length, ell):\n    {CONTINUED}\n"),
            Edit("lemma_10.py", "def continued(", "from .models import moved\ndef unused("),
            Edit("lemma_10.py", "= continued(continued(", "= moved.continued(moved.continued("),
        ],
    ),
    "code that the claim does not reach is edited": edited(
        "lemma-10", TESTS, "advance(state, len(state) // 4))", "advance(state, 0))"
    ),
    "a size is added": edited("lemma-10.impulse", "lemma_10.py", STEPPING, STEPPING.replace("(9", "(27")),
}


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """Without the comparisons with Lean, which every Lean case would repeat."""
    left_out = shutil.ignore_patterns(".*", "__pycache__", "*_agreement.py")
    return lambda: shutil.copytree(paper_folder(), tmp_path_factory.mktemp("copy") / "proofs", ignore=left_out)


@pytest.fixture(scope="module")
def audited(in_process, copy, needs, lean_cache):
    original = copy()

    @cache
    def results(claim, profile, folder=original):
        if profile == "quick":
            return audit(Request([claim], profile, proofs=folder), in_process)
        needs(shutil.which("lean"), "Lean")
        return audit(Request([claim], profile, proofs=folder, cache=lean_cache), LocalExecutor())

    return results


@pytest.fixture
def difference(audited, copy):
    def after(case):
        before, folder = audited(case.claim, case.profile), copy()
        for file, old, new in case.edits:
            text = (folder / file).read_text(encoding="utf-8") if (folder / file).exists() else ""
            assert not old or text.count(old) == 1, f"{file} has changed: bring this edit up to date"
            (folder / file).write_text(text.replace(old, new) if old else text + new, encoding="utf-8")
        results = audited(case.claim, case.profile, folder)
        assert not failures(results["claims"]) and not unfinished(results["claims"])
        return compare(before, results)

    return after


@pytest.mark.parametrize("case", WEAKENINGS.values(), ids=WEAKENINGS)
def test_a_weakening_is_a_regression(difference, case):
    found = difference(case)
    assert case.shows in {change["id"]: change["why"] for change in found["regressions"]}[case.claim]
    assert found["improvements"] == []


@pytest.mark.parametrize("case", HARMLESS.values(), ids=HARMLESS)
def test_a_harmless_edit_is_none(difference, case):
    assert difference(case)["regressions"] == []


def test_an_edit_of_a_construction_is_no_change(fsrcheck, tmp_path):
    command = ("audit", "lemma-10.impulse", "--profile", "quick", "--json")
    (tmp_path / "baseline.json").write_text(fsrcheck(*command).out, encoding="utf-8")
    for folder in (PACKAGE, paper_folder()):
        shutil.copytree(folder, tmp_path / "copy" / folder.name, dirs_exist_ok=True)
    with (tmp_path / "copy/fsrcheck/reductions/lfsr.py").open("a", encoding="utf-8") as source:
        source.write(f"\nopen({str(tmp_path / 'imported')!r}, 'w').close()\n")
        source.write("def p2(ell):\n    return sum(2 ** (k * ell) for k in (0, 2, 4))\n")
    run = fsrcheck(*command, "--baseline", "baseline.json", env={"PYTHONPATH": str(tmp_path / "copy")})
    assert (run.code, run.json["diff"]["regressions"], (tmp_path / "imported").exists()) == (0, [], True)
