"""The map of the proof, in a real browser."""

import pytest
from playwright.sync_api import expect


def node(page, claim):
    return page.locator(f'.node[data-claim="claim-{claim}"] a')


def attributes(page, selector, name):
    return page.locator(selector).evaluate_all("(all, name) => all.map(one => one.getAttribute(name))", name)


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


def test_without_javascript_a_node_leads_to_its_card(visit, chain):
    page = visit(chain, java_script_enabled=False)
    expect(page.locator("#filters")).to_be_hidden()
    node(page, "main").click()
    assert page.url.endswith("#claim-main")
    expect(page.locator("#claim-main .statement")).to_be_visible()


def test_only_what_a_main_result_rests_on_is_drawn(visit, chain):
    assert attributes(visit(chain), ".apart .node", "data-claim") == ["claim-other", "claim-alone"]


def test_a_theorem_rests_on_what_its_checks_rely_on_and_on_nothing_false(visit, paper):
    page = visit(paper)
    node(page, "theorem-2").click()
    assert "claim-algorithm-2.patterns" in attributes(page, ".drawing .node.marked", "data-claim")
    assert page.locator(".drawing .refuted, .apart .marked").count() == 0
    arrows = {tuple(ends.split()) for ends in attributes(page, ".edge", "data-ends")}
    assert arrows and not arrows & {(head, tail) for tail, head in arrows}


@pytest.mark.parametrize("width", [375, 1200])
def test_the_panel_leaves_the_chosen_node_in_view(visit, paper, width):
    page = visit(paper, width=width)
    for claim in ("theorem-1", "lemma-2"):
        node(page, claim).evaluate("link => link.scrollIntoView({block: 'end'})")
        node(page, claim).dispatch_event("click")
        bar, chosen, panel = (
            part.bounding_box() for part in (page.locator("nav"), node(page, claim), page.locator("#chosen"))
        )
        assert bar["height"] <= chosen["y"] <= panel["y"] - chosen["height"]
        expect(page.locator("#chosen h3")).to_be_in_viewport()
