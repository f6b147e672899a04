"""The page, in a real browser."""

import json
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from fsrcheck.report.html import render
from fsrcheck.report.overview import Overview

RESULTS = Path(__file__).resolve().parents[2] / "reports/results.json"
HOSTILE = (
    '"\'></style></script></pre></title><img id=injected src=data:,><script id="injected">1</script>&amp;\x00'
    r" $\text{<b id=injected>}$ $\href{javascript:1}{x}$ $a<b>c$ {{ 7 * 7 }} \N " + "w" * 200
)
CHAIN = """
Claim("cited", "Known.", expect="assumed")
Claim("base", "The $x_0$ case.").by_smt(strength="all-sizes")(lambda: Obligation(show=TRUE))
Claim("step", "A step.", uses=["base"]).by_enumeration()(lambda: Obligation(show={}))
Claim("other", "Beside it.", uses=["base"]).by_enumeration()(lambda: Obligation(show=True))
Claim("main", "All of it.", uses=["step", "cited"], headline=True).by_derivation()
Claim("alone", "Apart.").by_enumeration()(lambda: Obligation(show=True))
"""
MUTANT = {"name": "m", "change": "c", "status": "survived", "killed_by": [], "harmless": None, "reason": "r"}
PROBLEM = {"file": "f", "claims": ["gone"], "why": "w"}
CHANGE = {"id": "lemma-1", "why": "w", "downstream": ["theorem-1"]}
EXTRAS = {
    "mutants": {"mutants": [MUTANT], "not_held": [{"claim": "c", "outcome": "error", "detail": "d"}]},
    "recheck": {"profile": "quick", "versions": {"cvc5": "1"}, "total": 2, "checked": 0, "proved": 0}
    | {"failed": [PROBLEM], "unchecked": [PROBLEM], "not_exported": [{"claim": "c", "why": "w"}]},
    "difference": {"compared": 1, "regressions": [CHANGE], "improvements": [CHANGE], "not_run": [CHANGE]},
}


@pytest.fixture(scope="module")
def browser(needs):
    program = needs(shutil.which("chromium"), "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a report. A console message, an error or a request fails the test."""
    noise, pages = [], []

    def open_(overview, width=1200, **options):
        file = tmp_path / "report.html"
        file.write_text(render(overview), encoding="utf-8")
        page = browser.new_page(viewport={"width": width, "height": 860}, **options)
        pages.append(page)
        page.on("console", noise.append)
        page.on("pageerror", noise.append)
        page.on("request", lambda request: request.url == file.as_uri() or noise.append(request))
        page.goto(file.as_uri())
        return page

    yield open_
    for page in pages:
        page.close()
    assert noise == []


@pytest.fixture
def paper():
    return Overview(json.loads(RESULTS.read_text(encoding="utf-8")))


@pytest.fixture
def chain(results_of):
    return Overview(results_of(CHAIN.format(True)))


def node(page, claim):
    return page.locator(f'.node[data-claim="claim-{claim}"] a')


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


def test_a_failure_comes_before_the_conclusion(visit, results_of):
    page = visit(Overview(results_of(CHAIN.format(False), ["main"])))
    notes = page.locator(".notice, .conclusion")
    expect(notes).to_contain_text(["The audit failed", "partial audit", "main is not established"])
    expect(page.locator("#claim-step .alarm")).to_contain_text("expected: holds")


def test_choosing_a_node_opens_it_and_marks_what_it_rests_on(visit, chain):
    page = visit(chain)
    node(page, "main").click()
    expect(page.locator("#chosen .statement")).to_have_text("All of it.")
    expect(page.locator("#chosen .statement")).to_be_in_viewport()
    marked = attributes(page, ".node.marked", "data-claim")
    assert set(marked) == {"claim-main", "claim-step", "claim-base", "claim-cited"}
    assert page.locator(".edge.marked").count() == 3
    node(page, "alone").click()
    assert attributes(page, ".node.marked", "data-claim") == ["claim-alone"]


def test_the_graph_works_by_keyboard(visit, chain):
    page = visit(chain)
    node(page, "step").focus()
    page.keyboard.press("Enter")
    expect(page.locator("#chosen .statement")).to_have_text("A step.")
    page.keyboard.press("Escape")
    expect(page.locator("#chosen")).to_be_hidden()
    expect(node(page, "step")).to_be_focused()


def test_search_and_filters(visit, chain):
    page = visit(chain)
    shown = page.locator("#claims .card:visible h3")
    page.fill("[name=words]", "BESIDE it")
    expect(shown).to_have_text(["other"])
    page.click("[type=reset]")
    expect(shown).to_have_count(6)
    page.select_option("[name=method]", "z3")
    expect(shown).to_have_text(["base"])
    page.select_option("[name=state]", "assumed")
    expect(page.locator("#filters [role=status]")).to_have_text("0 of 6 shown")
    page.click(".headline a")
    expect(page.locator("#claim-main")).to_be_in_viewport()


def test_without_javascript_a_node_leads_to_its_card(visit, chain):
    page = visit(chain, java_script_enabled=False)
    expect(page.locator("#filters")).to_be_hidden()
    node(page, "main").click()
    assert page.url.endswith("#claim-main")
    expect(page.locator("#claim-main .statement")).to_be_visible()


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
    closed = {"verdict", "strength", "expected", "kind", "outcome", "status", "harmless"}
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
