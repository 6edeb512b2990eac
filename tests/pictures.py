"""Takes the pictures of the planner's guides from the demo's terminal. Needs Chromium.

python -m tests.pictures
"""

import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from berthplan.daemon.web.guide import FOLDER
from tests.daemon.web.browsing import expect, hull, visit
from tests.daemon.web.conftest import WATCH_REQUESTS
from tests.daemon.web.sample import sample_terminal, sign_in

ROWS = "Opal Bay,229,2026-03-12 08:00,81000\nCopper Cove,190,2026-03-13 14:00,52000\n"
HEADINGS = {"en": "Vessel,LOA,ETA,Tonnes", "zh": "船名,船长,预计到港,货量"}


def take_pictures(page, url, code):
    visit(page, f"{url}sign-in")
    sign_in(page)
    page.screenshot(path=FOLDER / f"plan.{code}.png")

    editor = page.locator("#editor")
    hull(page, "Granite Bay").first.click()
    page.locator("#open-move").click()
    editor.locator("[name=pinned_at]").fill("2026-03-06 22:00")
    editor.locator(".first .primary").click()
    expect(editor.locator("#cost")).to_be_visible()
    page.screenshot(path=FOLDER / f"preview.{code}.png")

    visit(page, url)
    page.locator("[data-open=upload]").dispatch_event("click")
    content = f"{HEADINGS[code]}\n{ROWS}".encode()
    file = {"name": "line-up.csv", "mimeType": "text/csv", "buffer": content}
    editor.locator("[name=file]").set_input_files(file)
    editor.locator(".first .primary").click()
    expect(editor.locator(".decides")).to_be_visible()
    editor.screenshot(path=FOLDER / f"upload.{code}.png")


if __name__ == "__main__":
    with sync_playwright() as driver, tempfile.TemporaryDirectory() as folder:
        for code in HEADINGS:
            options = {"executable_path": shutil.which("chromium"), "env": {"LANGUAGE": code}}
            page = driver.chromium.launch(**options).new_page(
                viewport={"width": 1280, "height": 800}
            )
            page.add_init_script(WATCH_REQUESTS)
            with sample_terminal(Path(folder) / code, code) as url:
                take_pictures(page, url, code)
                page.close()
