import json
import os
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from fsrcheck.audit.storage import read_results
from fsrcheck.report.formats import render
from fsrcheck.report.overview import Overview
from fsrcheck.report.pictures import figures
from fsrcheck.report.pictures.graphs import graph_html

RESULTS = Path(__file__).parents[2] / "reports" / "results.json"
HOSTILE = "\"'></title></svg></script><img src=x onerror=alert(1)> &amp; \\N #000001 {%"
EXHIBITS = f"""
from fsrcheck.exhibits import *
T = {HOSTILE!r}
a = Claim("a", "A.", expect="assumed")
def graph(on=()):
    return Graph({{T: [T, "y"]}}, [(T, "y")] if on else [], title=T, marked=on, marking=T, facts={{T: T}})
def explorer():
    return Explorer(T, [T], graph)
def chart():
    return Chart(x=T, y=T, measured={{T: {{0: -1}}}}, bounds={{T: {{0: 1e100, 5: 2}}}})
def broken():
    raise ValueError(T)
for function in graph, explorer, chart, broken:
    a.exhibit(T, T)(function)
"""


@pytest.fixture(scope="module")
def browser(needs):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=needs(shutil.which("chromium"), "chromium"))


@pytest.fixture(scope="module")
def report():
    return render("html", Overview(read_results(RESULTS)))


@pytest.fixture
def visit(browser, tmp_path):
    errors = []

    def open_page(html, **options):
        (tmp_path / "report.html").write_text(html, encoding="utf-8")
        page = browser.new_page(**options)
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda message: errors.append(message.text))
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield open_page
    assert errors == []


def explorer_state(page):
    explorer = page.locator(".pic-explorer").first
    counts = [explorer.locator(selector).count() for selector in (".pic-arc:not(.pic-off)", ".pic-marked")]
    return *counts, explorer.locator("dd").last.inner_text()


def test_the_explorer_follows_mouse_and_keyboard(visit, report):
    page = visit(report)
    assert explorer_state(page) == (0, 8, "reducible")
    page.locator(".pic-explorer").first.get_by_label("110000", exact=True).check()
    assert explorer_state(page) == (1, 0, "irreducible")
    graph = page.locator(".pic-explorer .pic-graph").first
    assert "[000011011] to 222 long cycles" in graph.get_attribute("aria-label")
    for keys, arcs in ((["Tab", "Space"], 2), (["Space"], 1), (["Shift+Tab", "Space"], 0)):
        for key in keys:
            page.keyboard.press(key)
        assert explorer_state(page)[0] == arcs
    assert explorer_state(page) == (0, 8, "reducible")


def test_a_phone_without_javascript_shows_one_state(visit, report):
    page = visit(report, java_script_enabled=False, viewport={"width": 360, "height": 700})
    assert explorer_state(page) == (0, 8, "reducible")
    assert page.locator(".pic-explorer input").first.is_disabled()
    boxes = [part.bounding_box() for part in page.locator(".pic-graph, .pic-chart, .pic-coverage:visible").all()]
    assert max(box["x"] + box["width"] for box in boxes) <= 360


def test_hostile_text_stays_text(visit, results_of):
    page = visit(render("html", Overview(results_of(EXHIBITS))))
    page.locator(".pic-explorer input").check()
    assert explorer_state(page) == (1, 1, HOSTILE)
    assert page.locator("img").count() == 0
    assert page.locator(".pic-x").inner_text() == HOSTILE
    assert page.locator(".pic-failure").inner_text().endswith(HOSTILE)


def test_pictures_are_small_with_their_own_ids_and_no_fixed_colour():
    html = "".join(figure.html for figure in figures(read_results(RESULTS)))
    ids = re.findall(r' id="([^"]*)"', html)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="|url\()#([\w-]+)', html)) == set(ids)
    assert not re.search(r"#[0-9a-f]{6}\b|<style", html)
    assert len(html.encode()) < 1_000_000


def test_another_process_draws_the_same():
    program = (
        "import json, sys; from fsrcheck.report.pictures import figures;"
        "print(json.dumps([figure.html for figure in figures(json.load(sys.stdin))]))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7", "SOURCE_DATE_EPOCH": "1"}
    printed = subprocess.check_output([sys.executable, "-c", program], input=RESULTS.read_bytes(), env=environment)
    assert json.loads(printed) == [figure.html for figure in figures(read_results(RESULTS))]


@pytest.mark.parametrize("size", [1, 2, 7, 40, 41, 120])
@pytest.mark.parametrize("columns", [False, True])
def test_any_graph_is_drawn_whole(size, columns):
    draw = random.Random(size)
    kinds = [draw.randrange(4) for _ in range(size)]
    pairs = {(draw.randrange(size), draw.randrange(size)) for _ in range(2 * size)}
    arcs = sorted((tail, head) for tail, head in pairs if kinds[tail] < kinds[head] or not columns)
    view = {"title": "", "arcs": list(range(len(arcs))), "marked": [], "facts": {}}
    nodes = [{"label": str(index), "kind": kind} for index, kind in enumerate(kinds)]
    html = graph_html({"kinds": list("abcd"), "marking": "", "nodes": nodes, "arcs": arcs, "views": [view]})
    assert (html.count("<title>"), html.count("<polygon")) == (size, len(arcs))


def test_coverage_shows_only_what_holds(results_of):
    results = results_of("""
        for name, limit in ("true", 99), ("false", 2):
            Claim(name, "S.").by_enumeration(n=Sizes(quick=[1, 9]))(lambda n, limit=limit: Obligation(show=n < limit))
    """)
    [figure] = figures(results)
    rows = dict(re.findall(r'<th scope="row">(\w+)</th>(.*?)</tr>', figure.html))
    assert (rows["true"].count("<circle"), rows["false"].count("<circle")) == (2, 0)
    assert "n ∈ {1, 9}" in rows["true"]
    assert "refuted" in rows["false"]
