import json
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from fsrcheck.report.html import render
from fsrcheck.report.overview import Overview

RESULTS = Path(__file__).resolve().parents[3] / "reports/results.json"
CHAIN = """
Claim("cited", "Known.", expect="assumed")
Claim("base", "The $x_0$ case.").by_smt(strength="all-sizes")(lambda: Obligation(show=TRUE))
Claim("step", "A step.", uses=["base"]).by_enumeration()(lambda: Obligation(show={}))
Claim("other", "Beside it.", uses=["base"]).by_enumeration()(lambda: Obligation(show=True))
Claim("main", "All of it.", uses=["step", "cited"], headline=True).by_derivation()
Claim("alone", "Apart.").by_enumeration()(lambda: Obligation(show=True))
"""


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
def chain_of(results_of):
    return lambda step_holds, selection=(): Overview(results_of(CHAIN.format(step_holds), selection))


@pytest.fixture
def chain(chain_of):
    return chain_of(True)
