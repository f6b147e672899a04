"""The page, in a real browser."""

from pathlib import Path

from playwright.sync_api import expect

from fsrcheck.report.overview import Overview

RESULTS = Path(__file__).resolve().parents[3] / "reports/results.json"
HOSTILE = (
    '"\'></style></script></pre></title><img id=injected src=data:,><script id="injected">1</script>&amp;\x00'
    r" $\text{<b id=injected>}$ $\href{javascript:1}{x}$ $a<b>c$ {{ 7 * 7 }} \N " + "w" * 200
)
MUTANT = {"name": "m", "change": "c", "status": "survived", "killed_by": [], "harmless": None, "reason": "r"}
PROBLEM = {"file": "f", "claims": ["gone"], "why": "w"}
CHANGE = {"id": "lemma-1", "why": "w", "downstream": ["theorem-1"]}
EXTRAS = {
    "mutants": {"mutants": [MUTANT], "not_held": [{"claim": "c", "outcome": "error", "detail": "d"}]},
    "recheck": {"profile": "quick", "versions": {"cvc5": "1"}, "total": 2, "checked": 0, "proved": 0}
    | {"failed": [PROBLEM], "unchecked": [PROBLEM], "not_exported": [{"claim": "c", "why": "w"}]},
    "difference": {"compared": 1, "regressions": [CHANGE], "improvements": [CHANGE], "not_run": [CHANGE]},
}


def attributes(page, selector, name):
    return page.locator(selector).evaluate_all("(all, name) => all.map(one => one.getAttribute(name))", name)


def test_the_first_screen_answers_and_every_link_leads_somewhere(visit, paper):
    page = visit(paper)
    expect(page.locator(".conclusion")).to_have_text(paper.conclusion)
    expect(page.locator(".answers")).to_be_in_viewport(ratio=1)
    ids = attributes(page, "[id]", "id")
    assert len(ids) == len(set(ids))
    assert set(attributes(page, "a", "href")) <= {f"#{id_}" for id_ in ids}
    assert page.locator(".card").count() == len(paper.claims)
    assert page.locator(".erratum").count() == len(paper.errata)
    assert "$" not in "".join(page.locator(".statement, .erratum, figcaption").all_text_contents())


def test_a_failure_comes_before_the_conclusion(visit, chain_of):
    page = visit(chain_of(False, ["main"]))
    notes = page.locator(".notice, .conclusion")
    expect(notes).to_contain_text(["The audit failed", "partial audit", "main is not established"])
    expect(page.locator("#claim-step .alarm")).to_contain_text("expected: holds")


def test_only_a_lean_statement_is_open(visit, chain):
    chain.claims["base"]["checks"][0] |= {"method": "lean", "strength": "all-sizes", "source": "theorem base : True"}
    expect(visit(chain).locator("pre:visible")).to_have_text(["theorem base : True"])


def test_a_phone_does_not_scroll_sideways(visit, paper):
    page = visit(Overview(paper.results, **EXTRAS), width=375)
    page.locator("details").evaluate_all("all => all.forEach(one => one.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_dark_mode_prints_on_white(visit, chain):
    page = visit(chain, color_scheme="dark")
    expect(page.locator("body")).to_have_css("background-color", "rgb(21, 24, 28)")
    page.emulate_media(media="print")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator("nav")).to_be_hidden()


def spoiled(value):
    """Every free text made hostile, ids included."""
    closed = {"verdict", "strength", "expected", "kind", "severity", "outcome", "status", "harmless"}
    if isinstance(value, dict):
        return {key: entry if key in closed else spoiled(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return list(map(spoiled, value))
    return value + HOSTILE if isinstance(value, str) else value


def test_hostile_text_stays_text(visit, chain, paper):
    refuted = paper.errata[0]
    results = chain.results | {"errata": [refuted], "claims": [*chain.claims.values(), paper.claims[refuted["claim"]]]}
    page = visit(Overview(spoiled(results), **spoiled(EXTRAS)), width=375)
    assert page.locator("#injected, img").count() == 0
    assert page.locator("script").count() == 1
    for part in ("h1", ".statement", ".erratum", ".witness", "pre", ".drawing", "#mutation", "#recheck", "#baseline"):
        expect(page.locator(part).first).to_contain_text("<img id=injected src=data:,>")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    page.locator(".node a").first.dispatch_event("click")
    expect(page.locator("#chosen .card")).to_be_visible()


def test_the_same_results_give_the_same_bytes_and_few(fsrcheck):
    settings = [{"PYTHONHASHSEED": seed, "SOURCE_DATE_EPOCH": seed * 9} for seed in "12"]
    first, second = (fsrcheck("report", RESULTS, "--format", "html", env=env).out for env in settings)
    assert first == second
    assert 100_000 < len(first.encode()) < 3_000_000


def test_the_claims_are_one_tap_away_on_a_phone(visit, paper):
    page = visit(Overview(paper.results, **EXTRAS), width=375)
    expect(page.locator("nav a", has_text="Claims")).to_be_in_viewport(ratio=0.99)


def test_the_key_explains_the_words_that_only_checks_have(visit, chain):
    expect(visit(chain).locator("#conclusion .key .badge")).to_contain_text(["sampled", "vacuous"])


def test_a_command_says_when_it_needs_lean(visit, chain):
    chain.claims["step"]["checks"][0]["method"] = "lean"
    assert attributes(visit(chain), ".card:has(.needs-lean)", "id") == ["claim-step", "claim-main"]


def test_the_summary_of_the_mutants_counts_their_rows(visit, chain):
    harmless = [MUTANT | {"status": "harmless", "harmless": ground} for ground in ("checked", "checked", "reasoned")]
    page = visit(Overview(chain.results, mutants={"mutants": [MUTANT, *harmless], "not_held": []}))
    expect(page.locator("#mutation .outcome")).to_have_text(["survived", "harmless", "harmless", "harmless"])
    expect(page.locator("#mutation .lead")).to_contain_text("caught 0, 3 are harmless, and 1 survived")
    expect(page.locator("#mutation .lead")).to_contain_text(
        "2 compute the same function at the sizes checked and 1 has"
    )
