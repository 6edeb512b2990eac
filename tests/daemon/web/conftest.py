import shutil
from contextlib import ExitStack, closing

import pytest

from berthplan.daemon.web.server import WebServer
from tests.terminal import at

# Keeps a promise in `window.answer` until the page has read the answer to its latest request.
WATCH_REQUESTS = """
const fetchUnwatched = fetch;
window.fetch = (...request) => {
  const { promise, resolve } = Promise.withResolvers();
  window.answer = promise.then(() => new Promise((later) => setTimeout(later)));
  return fetchUnwatched(...request).then((response) => {
    const read = response.text.bind(response);
    return Object.assign(response, { text: () => read().finally(resolve) });
  });
};
"""


@pytest.fixture
def serve(terminal):
    """Starts a real server on a free port, with its clock stopped at an hour."""
    with ExitStack() as servers:

        def start(hours=5, **settings):
            terminal.configure(**{"http_port": 0} | settings)
            server = WebServer(terminal.database, terminal.settings, lambda: at(hours))
            return servers.enter_context(closing(server))

        yield start


@pytest.fixture(scope="module")
def browser():
    from playwright import sync_api as playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("chromium is not on PATH; on Debian, install the package chromium")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def errors():
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def page(browser, errors):
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.on("dialog", errors.append)
    page.clock.install()
    page.add_init_script(WATCH_REQUESTS)
    yield page
    page.close()


@pytest.fixture
def desk(terminal, page):
    from tests.daemon.web.desk import open_desk

    yield from open_desk(terminal, page)
