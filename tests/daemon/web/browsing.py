"""Driving the page in a browser. Importing this skips a module if there is no Playwright."""

import pytest

playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
expect = playwright.expect
expect.set_options(timeout=20_000)

DESKTOP, PHONE = {"width": 1440, "height": 900}, {"width": 375, "height": 700}


def visit(page, url):
    page.goto(url)
    wait_for_redraw(page)


def wait_for_redraw(page):
    """A page that has just loaded may ask for itself again, at the window's width."""
    page.wait_for_load_state()
    page.evaluate("async () => { for (let it; it !== window.answer; ) await (it = window.answer) }")


def hull(page, name):
    return page.locator("#chart a.stay", has_text=name)


def wait_for_refresh(page):
    page.clock.fast_forward(15_000)
