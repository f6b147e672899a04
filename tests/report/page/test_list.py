"""The list of claims, in a real browser."""

import pytest
from playwright.sync_api import expect

SHOWN = "#cards .card:visible h3"


def is_uncovered(locator):
    return locator.evaluate("""element => {
        const { left, top, height } = element.getClientRects()[0];
        return element.contains(document.elementFromPoint(left + 2, top + height / 2));
    }""")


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


def test_the_claim_that_is_named_comes_first(visit, paper):
    page = visit(paper)
    named = {"Lemma 14": "lemma-14", "Theorem 1": "theorem-1", "min": "appendix.min", "lemma-11.ii": "lemma-11.ii"}
    for words, claim in named.items():
        page.fill("[name=words]", words)
        expect(page.locator(SHOWN).first).to_have_text(claim)
    page.click("[type=reset]")
    assert page.locator(SHOWN).all_text_contents() == list(paper.claims)


def test_a_term_matches_the_start_of_a_word_or_a_whole_number(visit, chain):
    chain.claims["base"]["statement"] = "The preliminaries have 14 lines."
    chain.claims["step"]["statement"] = "The minimum is 1414."
    page = visit(chain)
    for words, claims in {"min": ["step"], "14": ["base"]}.items():
        page.fill("[name=words]", words)
        expect(page.locator(SHOWN)).to_have_text(claims)


@pytest.mark.parametrize("away", ["a hidden card", "an erratum", "another page", "reload"])
def test_back_restores_the_list_and_the_place(visit, paper, away):
    page = visit(paper)
    page.fill("[name=words]", "lemma")
    page.select_option("[name=flag]", "erratum")
    listed, card = page.locator(SHOWN).all_text_contents(), page.locator("#claim-lemma-11")
    card.evaluate("card => card.scrollIntoView()")
    place = page.evaluate("scrollY")
    if away == "a hidden card":
        card.get_by_role("link", name="lemma-11.ii").first.click()
        expect(page.locator("#claim-lemma-11\\.ii h3")).to_be_in_viewport()
        expect(page.locator("[name=words]")).to_have_value("")
    elif away == "an erratum":
        card.locator(".errata a").first.click()
        expect(page.locator(".erratum:target")).to_be_in_viewport()
    elif away == "another page":
        page.goto("about:blank")
    page.reload() if away == "reload" else page.go_back()
    expect(page.locator("[name=words]")).to_have_value("lemma")
    expect(page.locator(SHOWN)).to_have_text(listed)
    expect(card.locator("h3")).to_be_in_viewport()
    assert page.evaluate("scrollY") == pytest.approx(place, abs=2)


def test_a_link_to_the_present_address_reveals_its_card(visit, chain):
    page = visit(chain)
    page.click(".headline a")
    page.fill("[name=words]", "beside")
    page.click(".headline a")
    expect(page.locator("#claim-main h3")).to_be_in_viewport()


def test_filtering_far_down_the_list_shows_the_first_result(visit, paper):
    page = visit(paper)
    page.locator("#claim-theorem-2").evaluate("card => card.scrollIntoView()")
    page.fill("[name=words]", "cycle")
    assert is_uncovered(page.locator(SHOWN).first)


def test_escape_resets_the_search(visit, chain):
    page = visit(chain)
    page.fill("[name=words]", "beside")
    page.keyboard.press("Escape")
    expect(page.locator("[name=words]")).to_have_value("")
    expect(page.locator(SHOWN)).to_have_count(6)


@pytest.mark.parametrize("width", [375, 800, 1200])
def test_the_focus_never_lies_under_a_bar(visit, paper, width):
    page = visit(paper, width=width)
    page.locator("#claim-theorem-2 h3 a").focus()
    for _ in range(40):
        page.keyboard.press("Shift+Tab")
        assert is_uncovered(page.locator(":focus"))


def test_a_card_s_link_can_be_copied(visit, chain):
    page = visit(chain, permissions=["clipboard-read", "clipboard-write"])
    page.click("#claim-step .copy")
    expect(page.locator("#claim-step .copy")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == f"{page.url}#claim-step"


def test_without_a_clipboard_the_link_goes_to_the_address_bar(visit, chain):
    page = visit(chain)
    page.evaluate("delete Navigator.prototype.clipboard")
    page.click("#claim-step .copy")
    expect(page.locator("#claim-step .copy")).to_have_text("See the address bar")
    assert page.url.endswith("#claim-step")
